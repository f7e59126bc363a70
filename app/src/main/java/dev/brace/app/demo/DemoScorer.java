package dev.brace.app.demo;

import dev.brace.app.client.Subscription;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.State;
import dev.brace.app.server.Acknowledgement;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Marker;
import dev.brace.model.AlertKind;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Compares the alerts that a subscriber receives with the simulated events. It is not thread-safe. */
final class DemoScorer implements Subscription.Listener {
    /** An alert belongs to an event if its sample is at most this long after the event. */
    private static final double MATCH_WINDOW_S = 0.6;

    private final List<Marker> events;
    private final DoubleSupplier zeroS;
    private final DoubleSupplier clockS;
    private final DemoListener listener;
    private final Map<AlertKind, Map<Marker, Double>> delaysMs = new EnumMap<>(AlertKind.class);
    private final Map<Marker, Double> acknowledgedMs = new LinkedHashMap<>();
    private int reportedEvents;
    private boolean armed;
    private int knockAlerts;
    private int falseAlerts;
    private long lostAlerts;

    /**
     * Creates a scorer with nothing counted.
     *
     * @param zeroS supplies the LSL time at which the walk began, or NaN before it begins
     */
    DemoScorer(List<Marker> markers, DoubleSupplier zeroS, DoubleSupplier clockS, DemoListener listener) {
        this.events = markers.stream()
                .filter(m -> m.matches(WalkingSimulation.SLIP) || m.matches(WalkingSimulation.KNOCK))
                .toList();
        this.zeroS = zeroS;
        this.clockS = clockS;
        this.listener = listener;
    }

    /** Reports the events that have happened by now to the listener, and returns the seconds since the walk began. */
    double reportDueEvents() {
        double nowS = clockS.getAsDouble() - zeroS.getAsDouble();
        while (reportedEvents < events.size() && events.get(reportedEvents).timeS() <= nowS) {
            listener.onEvent(events.get(reportedEvents++));
        }
        return nowS;
    }

    @Override
    public void alert(Frame frame) {
        double receivedS = reportDueEvents();
        AlertKind kind = frame.alert().kind();
        double sampleS = frame.alert().timeS() - zeroS.getAsDouble();
        Marker cause = causeOf(sampleS);
        if (cause != null && cause.matches(WalkingSimulation.SLIP)) {
            delaysMs.computeIfAbsent(kind, first -> new LinkedHashMap<>())
                    .putIfAbsent(cause, 1e3 * (receivedS - cause.timeS()));
        } else if (cause != null && kind == AlertKind.PERTURBATION) {
            knockAlerts++;
        } else {
            falseAlerts++;
        }
        listener.onAlert(frame, receivedS, cause);
    }

    @Override
    public void status(Frame frame) {
        armed |= frame.status().state() == State.ARMED;
    }

    @Override
    public void silence() {
        // A busy computer may miss a few heartbeats. Any real problem also shows as a lost or missing alert.
    }

    @Override
    public void lost(long alerts) {
        lostAlerts += alerts;
    }

    /** Takes the daemon's record of a controller's answer. */
    void acknowledged(Acknowledgement acknowledgement) {
        double timeS = acknowledgement.timeS() - zeroS.getAsDouble();
        Marker cause = causeOf(timeS - acknowledgement.afterUs() / 1e6);
        if (cause != null && cause.matches(WalkingSimulation.SLIP)) {
            double afterSlipMs = 1e3 * (timeS - cause.timeS());
            if (acknowledgement.outcome() == Outcome.ACTED) {
                acknowledgedMs.putIfAbsent(cause, afterSlipMs);
            }
            listener.onAcknowledgement(acknowledgement, timeS, afterSlipMs);
        }
    }

    DemoSummary summary(double durationS) {
        Map<AlertKind, List<Double>> delays = new EnumMap<>(AlertKind.class);
        delaysMs.forEach((kind, bySlip) -> delays.put(kind, List.copyOf(bySlip.values())));
        int slips = (int) events.stream()
                .limit(reportedEvents)
                .filter(m -> m.matches(WalkingSimulation.SLIP))
                .count();
        return new DemoSummary(
                durationS,
                armed,
                slips,
                delays,
                List.copyOf(acknowledgedMs.values()),
                knockAlerts,
                falseAlerts,
                lostAlerts);
    }

    private @Nullable Marker causeOf(double sampleS) {
        return events.stream()
                .filter(event -> sampleS >= event.timeS() && sampleS <= event.timeS() + MATCH_WINDOW_S)
                .max(Comparator.comparing(event -> event.matches(WalkingSimulation.SLIP)))
                .orElse(null);
    }
}
