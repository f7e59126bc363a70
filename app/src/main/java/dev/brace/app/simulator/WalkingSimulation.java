package dev.brace.app.simulator;

import dev.brace.dsp.signal.Marker;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A simulated walk as a recording, computed as it is read. Its streams are the EEG, the belts and the IMU. */
public final class WalkingSimulation extends SimulatedRecording {
    public static final String SLIP = "slip";
    public static final String KNOCK = "knock";
    /** The operator's late note of a slip. */
    public static final String KEY_PRESS = "key press";

    private static final String STABLE = "stable";
    private static final String UNSTABLE = "unstable";

    public WalkingSimulation(SimulationSettings walk) {
        super(walk, List.of(SimulatedEeg.spec(walk), SimulatedTreadmill.SPEC, SimulatedAnkleImu.SPEC), markersOf(walk));
    }

    @Override
    SimulatedSensor instrument(int stream) {
        return switch (stream) {
            case 0 -> SimulatedEeg.walking(walk);
            case 1 -> new SimulatedTreadmill(walk);
            default -> new SimulatedAnkleImu(walk);
        };
    }

    private static List<Marker> markersOf(SimulationSettings walk) {
        List<Marker> markers = new ArrayList<>();
        StepGenerator gait = new StepGenerator(walk);
        for (StepGenerator.Step step = gait.next(); step.onsetS() < walk.durationS(); step = gait.next()) {
            StepGenerator.Slip slip = step.slip();
            if (slip != null) {
                markers.add(new Marker(step.onsetS(), SLIP));
                markers.add(new Marker(step.onsetS() + slip.keyDelayS(), KEY_PRESS));
            }
            StepGenerator.Knock knock = step.knock();
            if (knock != null) {
                markers.add(new Marker(knock.timeS(), KNOCK));
            }
        }
        SimulationSettings.Bouts bouts = walk.bouts();
        if (bouts.stableS() > 0 && bouts.unstableS() > 0) {
            for (double timeS = 0; timeS < walk.durationS(); timeS += bouts.stableS() + bouts.unstableS()) {
                markers.add(new Marker(timeS, STABLE));
                markers.add(new Marker(timeS + bouts.stableS(), UNSTABLE));
            }
            markers.removeIf(marker -> marker.timeS() >= walk.durationS());
            markers.sort(Comparator.comparingDouble(Marker::timeS));
        }
        return List.copyOf(markers);
    }
}
