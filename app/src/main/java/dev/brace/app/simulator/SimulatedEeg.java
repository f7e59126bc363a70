package dev.brace.app.simulator;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Simulates scalp EEG: the background, the artefacts, and the P1, N1, P2 and N2 after each loss of balance. */
final class SimulatedEeg {
    /**
     * Describes one peak of the evoked response. Its size is relative to the N1's, and its lag is the time after the
     * N1.
     */
    private record ResponsePeak(double size, double lagS, double widthS, double[] map) {}

    private final SimulationSettings settings;
    private final ElectrodeCap cap;
    private final EegBackground background;
    private final EegArtefacts artefacts;
    private final List<ResponsePeak> peaks;

    private SimulatedEeg(SimulationSettings settings) {
        this.settings = settings;
        cap = new ElectrodeCap(settings.eeg().channels());
        background = new EegBackground(settings, cap);
        artefacts = new EegArtefacts(settings, cap);
        SplittableRandom personRandom = settings.personRandom("response");
        double right = personRandom.nextDouble(-4, 4);
        double[] frontoCentral =
                cap.sourceMapRelativeToCz(right, personRandom.nextDouble(8, 16), personRandom.nextDouble(30, 38));
        double[] central =
                cap.sourceMapRelativeToCz(right, personRandom.nextDouble(-14, -4), personRandom.nextDouble(34, 42));
        peaks = List.of(
                new ResponsePeak(0.2, -0.45 * settings.n1().latencyMs() / 1e3, 0.013, central),
                new ResponsePeak(-1, 0, 0.021, frontoCentral),
                new ResponsePeak(0.4, 0.077, 0.027, central),
                new ResponsePeak(-0.2, 0.169, 0.035, frontoCentral));
    }

    static StreamSpec spec(SimulationSettings settings) {
        List<Channel> channels = new ElectrodeCap(settings.eeg().channels())
                .labels().stream()
                        .map(label -> new Channel(label, "EEG", "microvolts"))
                        .toList();
        return new StreamSpec("Simulated EEG", "EEG", settings.eeg().rateHz(), channels);
    }

    /** Returns the EEG of a person who walks and slips. */
    static SimulatedSensor walking(SimulationSettings settings) {
        SimulatedEeg eeg = new SimulatedEeg(settings);
        ActivitySchedule schedule = new ActivitySchedule(settings);
        StepGenerator gait = new StepGenerator(settings, schedule);
        ActivityArtefacts activityArtefacts = new ActivityArtefacts(settings, eeg.cap, schedule);
        CapShake capShake = new CapShake(settings, eeg.cap);
        return (timeS, valuesUv) -> {
            List<StepGenerator.Step> steps = gait.stepsAt(timeS);
            eeg.setOngoingActivity(timeS, valuesUv, steps, schedule.movementSize(timeS));
            activityArtefacts.addTo(valuesUv, timeS);
            capShake.addTo(valuesUv, timeS, steps);
            for (StepGenerator.Step step : steps) {
                StepGenerator.Slip slip = step.slip();
                if (slip != null) {
                    double afterN1S = timeS - step.onsetS() - settings.n1().latencyMs() / 1e3 - slip.responseShiftS();
                    eeg.addEvokedResponse(valuesUv, afterN1S, slip.responseSize());
                }
            }
        };
    }

    /** Returns the EEG of a person who stands and sways. */
    static SimulatedSensor standing(SimulationSettings settings, boolean related) {
        SimulatedEeg eeg = new SimulatedEeg(settings);
        PostureModel posture = new PostureModel(settings);
        return (timeS, valuesUv) -> {
            eeg.setOngoingActivity(timeS, valuesUv, List.of(), 0);
            PostureModel.N1Response response = posture.responseAt(timeS, related);
            eeg.addEvokedResponse(valuesUv, timeS - response.peakS(), response.size());
        };
    }

    private void setOngoingActivity(
            double timeS, double[] valuesUv, List<StepGenerator.Step> steps, double movementSize) {
        Arrays.fill(valuesUv, 0);
        background.addTo(valuesUv, timeS);
        artefacts.addTo(valuesUv, timeS, steps, movementSize);
    }

    private void addEvokedResponse(double[] valuesUv, double afterN1S, double size) {
        for (ResponsePeak peak : peaks) {
            double sizeUv = settings.n1().sizeUv() * size * peak.size;
            Waveforms.addScaled(valuesUv, peak.map, sizeUv * Waveforms.gaussian(afterN1S - peak.lagS, peak.widthS));
        }
    }
}
