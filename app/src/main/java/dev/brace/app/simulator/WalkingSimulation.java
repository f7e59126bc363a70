package dev.brace.app.simulator;

import dev.brace.dsp.signal.Marker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Simulates a person who walks and slips. The streams are the EEG, the treadmill's belts and the ankle IMU. */
public final class WalkingSimulation extends SimulatedRecording {
    public static final String SLIP = "slip";
    public static final String KNOCK = "knock";
    /** This marker stands for the operator's key press, which comes some time after a slip. */
    public static final String KEY_PRESS = "key press";
    /** This marker comes during a stop, when the belt has come to rest. */
    public static final String STAND = "stand";
    /** This marker comes during a stop, when the belt starts to move again. */
    public static final String START = "start";

    private static final String STABLE = "stable";
    private static final String UNSTABLE = "unstable";

    public WalkingSimulation(SimulationSettings settings) {
        super(
                settings,
                List.of(SimulatedEeg.spec(settings), SimulatedTreadmill.SPEC, SimulatedAnkleImu.SPEC),
                markersOf(settings));
    }

    @Override
    SimulatedSensor createSensor(int stream) {
        return switch (stream) {
            case 0 -> SimulatedEeg.walking(settings);
            case 1 -> new SimulatedTreadmill(settings);
            default -> new SimulatedAnkleImu(settings);
        };
    }

    private static List<Marker> markersOf(SimulationSettings settings) {
        ActivitySchedule schedule = new ActivitySchedule(settings);
        List<Marker> markers = new ArrayList<>(schedule.markers());
        StepGenerator gait = new StepGenerator(settings, schedule);
        for (StepGenerator.Step step = gait.next(); step.onsetS() < settings.durationS(); step = gait.next()) {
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
        SimulationSettings.Bouts bouts = settings.bouts();
        if (bouts.stableS() > 0 && bouts.unstableS() > 0) {
            for (double timeS = 0; timeS < settings.durationS(); timeS += bouts.stableS() + bouts.unstableS()) {
                markers.add(new Marker(timeS, STABLE));
                markers.add(new Marker(timeS + bouts.stableS(), UNSTABLE));
            }
        }
        markers.removeIf(marker -> marker.timeS() >= settings.durationS());
        markers.sort(Comparator.comparingDouble(Marker::timeS));
        return List.copyOf(markers);
    }
}
