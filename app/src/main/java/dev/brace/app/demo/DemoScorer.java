package dev.brace.app.demo;

import dev.brace.app.client.Subscription;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Kind;
import dev.brace.app.protocol.State;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Marker;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Sets the alerts that a subscriber receives against what the walker really did. For one thread. */
final class DemoScorer implements Subscription.Listener {
    /** An alert on a sample this soon after an event belongs to it. */
    private static final double REACH_S = 0.6;

    private final List<Marker> events;
    private final DoubleSupplier zeroS;
    private final DoubleSupplier clockS;
    private final DemoListener narrator;
    private final Map<Kind, Map<Marker, Double>> delaysMs = new EnumMap<>(Kind.class);
    private int told;
    private boolean armed;
    private int knockAlerts;
    private int falseAlerts;
    private long lostAlerts;

    /**
     * Starts with nothing counted.
     *
     * @param zeroS the LSL time at which the walk began; NaN before it has
     */
    DemoScorer(List<Marker> markers, DoubleSupplier zeroS, DoubleSupplier clockS, DemoListener narrator) {
        this.events = markers.stream()
                .filter(m -> m.matches(WalkingSimulation.SLIP) || m.matches(WalkingSimulation.KNOCK))
                .toList();
        this.zeroS = zeroS;
        this.clockS = clockS;
        this.narrator = narrator;
    }

    /** Tells of the events that have happened by now, and returns how far the walk has got. */
    double catchUp() {
        double nowS = clockS.getAsDouble() - zeroS.getAsDouble();
        while (told < events.size() && events.get(told).timeS() <= nowS) {
            narrator.event(events.get(told++));
        }
        return nowS;
    }

    @Override
    public void alert(Frame frame) {
        double receivedS = catchUp();
        Kind kind = frame.alert().kind();
        double sampleS = frame.alert().timeS() - zeroS.getAsDouble();
        Marker cause = events.stream()
                .filter(event -> sampleS >= event.timeS() && sampleS <= event.timeS() + REACH_S)
                .max(Comparator.comparing(event -> event.matches(WalkingSimulation.SLIP)))
                .orElse(null);
        if (cause != null && cause.matches(WalkingSimulation.SLIP)) {
            delaysMs.computeIfAbsent(kind, first -> new LinkedHashMap<>())
                    .putIfAbsent(cause, 1e3 * (receivedS - cause.timeS()));
        } else if (cause != null && kind == Kind.PERTURBATION) {
            knockAlerts++;
        } else {
            falseAlerts++;
        }
        narrator.alert(frame, receivedS, cause);
    }

    @Override
    public void status(Frame frame) {
        armed |= frame.status().state() == State.ARMED;
    }

    @Override
    public void silence() {
        // A busy computer may miss a few beats. What matters here shows as a lost or missing alert.
    }

    @Override
    public void lost(long alerts) {
        lostAlerts += alerts;
    }

    DemoSummary summary(double durationS) {
        Map<Kind, List<Double>> delays = new EnumMap<>(Kind.class);
        delaysMs.forEach((kind, bySlip) -> delays.put(kind, List.copyOf(bySlip.values())));
        int slips = (int)
                events.stream().limit(told).filter(m -> m.matches(WalkingSimulation.SLIP)).count();
        return new DemoSummary(durationS, armed, slips, delays, knockAlerts, falseAlerts, lostAlerts);
    }
}
