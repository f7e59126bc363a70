package dev.brace.bench.soak;

import dev.brace.app.daemon.DaemonSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Compares the alerts that a subscriber got with the walk's events, and with the alerts of the same walk without
 * faults.
 */
final class AlertChecks {
    /** An alert this soon after a slip or a knock belongs to it. */
    private static final double EVENT_S = 0.6;

    private static final double SAME_ALERT_S = 0.1;

    /** A fault may begin just before an alert is due, and the daemon has this long to report it. */
    private static final double REPORT_S = 0.25;

    /** Times count from the start of the walk. */
    private record Raised(AlertKind kind, double timeS) {}

    private final WalkingSimulation walker;
    private final FaultSchedule schedule;
    private final List<Raised> withAllSensors = new ArrayList<>();
    private final List<Raised> withAnySensors = new ArrayList<>();

    /** Runs the detector on the walk without faults, for every combination of sensors. */
    AlertChecks(Model model, WalkingSimulation walker, FaultSchedule schedule) {
        this.walker = walker;
        this.schedule = schedule;
        Map<Integer, SampleSink> sinks = new HashMap<>();
        for (int present = 1; present <= model.cases().size(); present++) {
            List<Raised> raised = present == model.cases().size() ? withAllSensors : withAnySensors;
            Detector detector = new Detector(
                    model, Engine.FROZEN, (kind, timeS, confidence, sensors) -> raised.add(new Raised(kind, timeS)));
            for (int input = 0; input < model.inputs().size(); input++) {
                int stream = model.inputs().get(input).find(walker.streams()).orElseThrow();
                if ((present >> input & 1) == 1) {
                    sinks.merge(stream, detector.connect(input, walker.streams().get(stream)), AlertChecks::both);
                }
            }
        }
        walker.play(sinks);
        withAnySensors.addAll(withAllSensors);
    }

    void check(SoakSubscribers subscribers, double zeroS, Checklist checks) {
        List<Raised> sent = subscribers.alerts.stream()
                .map(received ->
                        new Raised(received.alert().kind(), received.alert().timeS() - zeroS))
                .toList();
        checkNone(
                checks,
                "false alerts, which no event explains and the walk without faults lacks",
                sent.stream()
                        .filter(alert -> !followsAnEvent(alert)
                                && !has(
                                        withAnySensors,
                                        alert.kind,
                                        alert.timeS - SAME_ALERT_S,
                                        alert.timeS + SAME_ALERT_S)));
        Checklist.print(
                "     alerts without an event in the walk without faults: %d",
                withAllSensors.stream().filter(alert -> !followsAnEvent(alert)).count());
        checkNone(
                checks,
                "repeated alerts",
                sent.stream()
                        .filter(alert -> has(
                                sent,
                                alert.kind,
                                alert.timeS - AlertFusion.MIN_REFRACTORY_S + 1e-3,
                                Math.nextDown(alert.timeS))));
        checkLost(sent, subscribers.states(zeroS), checks);
        double[] agesMs = subscribers.alerts.stream()
                .mapToDouble(
                        received -> 1000 * (received.readS() - received.alert().timeS()))
                .sorted()
                .toArray();
        checks.check(
                agesMs[agesMs.length - 1] <= DaemonSettings.DEFAULT_MAX_AGE.toMillis(),
                "age of an alert's sample at the subscriber: median %.2f ms, longest %.1f ms",
                agesMs[agesMs.length / 2],
                agesMs[agesMs.length - 1]);
    }

    /** The state {@code armed} promises that a slip is detected, so each alert that it raises without faults is due. */
    private void checkLost(List<Raised> sent, StateHistory states, Checklist checks) {
        List<Raised> due = new ArrayList<>();
        for (Marker slip : walker.markers()) {
            double onsetS = slip.timeS();
            if (slip.label().equals(WalkingSimulation.SLIP)
                    && states.isArmedThroughout(onsetS, onsetS + EVENT_S + REPORT_S)) {
                Stream.of(AlertKind.PERTURBATION, AlertKind.N1)
                        .filter(kind -> has(withAllSensors, kind, onsetS, onsetS + EVENT_S))
                        .forEach(kind -> due.add(new Raised(kind, onsetS)));
            }
        }
        checkNone(
                checks,
                "lost alerts, of " + due.size() + " that were due while armed",
                due.stream().filter(slip -> !has(sent, slip.kind, slip.timeS, slip.timeS + EVENT_S)));
    }

    private void checkNone(Checklist checks, String what, Stream<Raised> found) {
        List<Raised> wrong = found.toList();
        checks.check(wrong.isEmpty(), "%s: %d", what, wrong.size());
        wrong.forEach(alert -> Checklist.print(
                "     %s at %.2f s; %s", alert.kind.id(), alert.timeS, schedule.describeAt(alert.timeS + EVENT_S)));
    }

    private boolean followsAnEvent(Raised alert) {
        return walker.markers().stream()
                .filter(marker -> marker.label().equals(WalkingSimulation.SLIP)
                        || marker.label().equals(WalkingSimulation.KNOCK))
                .anyMatch(event -> alert.timeS >= event.timeS() && alert.timeS <= event.timeS() + EVENT_S);
    }

    private static boolean has(List<Raised> alerts, AlertKind kind, double fromS, double toS) {
        return alerts.stream().anyMatch(alert -> alert.kind == kind && alert.timeS >= fromS && alert.timeS <= toS);
    }

    private static SampleSink both(SampleSink first, SampleSink second) {
        return (timeS, values) -> {
            first.push(timeS, values);
            second.push(timeS, values);
        };
    }
}
