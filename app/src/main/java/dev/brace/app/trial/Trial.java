package dev.brace.app.trial;

import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.recording.BraceMarker;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.training.metrics.EventMetrics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What one recording of the daemon says was sent. Nothing is replayed, and no model is needed.
 *
 * @param remarks the operator's notes and the changes of setting, in time order
 * @param shams the marked knocks that are not near a slip
 */
public record Trial(
        String file,
        String participant,
        double durationS,
        List<StateSpan> states,
        List<Slip> slips,
        RecordedAlerts alerts,
        List<Remark> remarks,
        List<Slip> shams) {
    /** An alert is checked against the state within this time of its sample, unless it is too old by then. */
    private static final double SENDING_S = 0.05;

    /** A note or a setting. */
    public record Remark(double timeS, BraceMarker kind, String text) {}

    /**
     * Reads a recording's markers.
     *
     * @param sham the marker at each knock without a slip
     * @param unnamed the participant, if the recording names none
     * @throws BadInputException if the daemon did not make the recording
     */
    public static Trial of(Recording recording, String event, String sham, String unnamed) {
        List<Marker> markers = recording.markers();
        if (Stream.of(BraceMarker.STATE, BraceMarker.RAISED, BraceMarker.LOG)
                .flatMap(kind -> kind.in(markers))
                .findAny()
                .isEmpty()) {
            throw new BadInputException(
                    recording.name()
                            + " does not say what was sent, so it is not a trial's recording from 'brace run'. 'brace evaluate' replays any recording through a model.");
        }
        double durationS = durationS(recording);
        List<Slip> slips = Slip.among(markers, event);
        return new Trial(
                recording.name(),
                BraceMarker.PARTICIPANT
                        .in(markers)
                        .map(Marker::label)
                        .findFirst()
                        .orElse(unnamed),
                durationS,
                StateSpan.of(markers, durationS),
                slips,
                RecordedAlerts.of(markers),
                Stream.of(BraceMarker.SETTING, BraceMarker.NOTE)
                        .flatMap(kind -> kind.in(markers)
                                .map(marker -> new Remark(Math.max(0, marker.timeS()), kind, marker.label())))
                        .sorted(Comparator.comparingDouble(Remark::timeS))
                        .toList(),
                Slip.among(markers, sham).stream()
                        .filter(knock -> slips.stream()
                                .noneMatch(slip -> Math.abs(slip.timeS() - knock.timeS()) <= Slip.REACTION_S))
                        .toList());
    }

    /** Returns the alerts that were sent, without the operator's test alerts. */
    public List<TrialAlert> sent() {
        return alerts.sent().stream()
                .filter(alert -> alert.kind() != AlertKind.TEST)
                .toList();
    }

    public List<TrialAlert> falseAlerts() {
        return sent().stream().filter(alert -> alert.isFalse(slips)).toList();
    }

    /** Returns the first alert of one of these kinds that was sent in time for a slip. */
    public Optional<TrialAlert> hit(Slip slip, List<AlertKind> kinds) {
        return alerts.sent().stream()
                .filter(alert -> kinds.contains(alert.kind()) && slip.isFoundBy(alert))
                .findFirst();
    }

    /** Returns the first acknowledgement of a slip's alerts, or the first that says {@code acted} if there is one. */
    public Optional<TrialAlert.Answer> answerTo(Slip slip) {
        return alerts.sent().stream()
                .filter(slip::isFoundBy)
                .flatMap(alert -> alert.answers().stream())
                .min(Comparator.comparing(
                                (TrialAlert.Answer answer) -> !answer.outcome().equals(Outcome.ACTED.id()))
                        .thenComparingDouble(TrialAlert.Answer::timeS));
    }

    /** Says why no alert of one of these kinds was sent in time for a slip. */
    public String whyMissed(Slip slip, List<AlertKind> kinds) {
        Predicate<TrialAlert> belongs = alert -> kinds.contains(alert.kind()) && slip.isCauseOf(alert);
        return alerts.withheld().stream()
                .filter(belongs)
                .findFirst()
                .map(alert -> "withheld: " + whyWithheld(alert))
                .or(() -> alerts.sent().stream()
                        .filter(belongs)
                        .findFirst()
                        .map(alert ->
                                "sent too late, after " + Math.round(1e3 * (alert.leftS() - slip.timeS())) + " ms"))
                .or(() -> statesBetween(
                                slip.timeS() - (slip.byHand() ? Slip.REACTION_S : 0), slip.timeS() + EventMetrics.HIT_S)
                        .filter(span -> !span.state().equals(State.ARMED.id()))
                        .min(Comparator.comparing(StateSpan::sendsAlerts))
                        .map(span -> "not raised: " + span.description()))
                .orElse(
                        slip.timeS() + EventMetrics.HIT_S > durationS
                                ? "the recording ends here"
                                : "not raised: the score stayed under its threshold");
    }

    /** Says why an alert that was raised was not sent. */
    public String whyWithheld(TrialAlert alert) {
        return statesBetween(alert.timeS(), alert.timeS() + SENDING_S)
                .filter(span -> !span.sendsAlerts() || span.description().contains(Reason.MOVING.meaning()))
                .map(StateSpan::description)
                .findFirst()
                .orElse("its sample was too old by the time that it was ready");
    }

    /** Returns the seconds in the chosen states. The wait before the first arming or slip is no part of the trial. */
    public double seconds(Predicate<StateSpan> chosen) {
        double startS = DoubleStream.concat(
                        states.stream().filter(StateSpan::sendsAlerts).mapToDouble(StateSpan::fromS),
                        slips.stream().mapToDouble(Slip::timeS))
                .min()
                .orElse(0);
        return states.stream()
                .filter(chosen)
                .mapToDouble(span -> span.secondsAfter(startS))
                .sum();
    }

    /**
     * Returns the kinds of alert that the trial could have had, going by the sensors that decided and the alerts
     * raised.
     */
    public List<AlertKind> kinds() {
        Stream<AlertKind> watched = Arrays.stream(Sensor.values())
                .filter(sensor -> states.stream()
                        .anyMatch(span -> span.description().split("\\(", 2)[0].contains(" " + sensor.id())))
                .map(AlertKind::of);
        return Stream.concat(
                        watched,
                        Stream.concat(alerts.sent().stream(), alerts.withheld().stream())
                                .map(TrialAlert::kind))
                .filter(TrialAlert.SLIP_KINDS::contains)
                .distinct()
                .sorted()
                .toList();
    }

    private Stream<StateSpan> statesBetween(double fromS, double toS) {
        return states.stream().filter(span -> span.toS() > fromS && span.fromS() <= toS);
    }

    /** Returns the time of the last sample, or of the last thing that Brace wrote if that is later. */
    public static double durationS(Recording recording) {
        double lastS = recording.markers().stream()
                .filter(marker -> BraceMarker.isOwn(marker.label()))
                .mapToDouble(Marker::timeS)
                .reduce(0, Math::max);
        for (int stream = 0; stream < recording.streams().size(); stream++) {
            for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
                lastS = Math.max(lastS, cursor.timeS());
            }
        }
        return lastS;
    }
}
