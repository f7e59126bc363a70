package dev.brace.app.simulator;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The scalp: background, artefacts and, after each loss of balance, the P1, N1, P2 and N2. */
final class SimulatedEeg {
    /** One peak of the response, with its size relative to the N1's and its time after the N1. */
    private record Wave(double size, double lagS, double widthS, double[] map) {}

    private final SimulationSettings walk;
    private final EegBackground background;
    private final EegArtefacts artefacts;
    private final List<Wave> waves;

    private SimulatedEeg(SimulationSettings walk) {
        this.walk = walk;
        ElectrodeCap cap = new ElectrodeCap(walk.eeg().channels());
        background = new EegBackground(walk, cap);
        artefacts = new EegArtefacts(walk, cap);
        SplittableRandom head = walk.trait("response");
        double right = head.nextDouble(-4, 4);
        double[] frontoCentral = cap.mapFromCz(right, head.nextDouble(8, 16), head.nextDouble(30, 38));
        double[] central = cap.mapFromCz(right, head.nextDouble(-14, -4), head.nextDouble(34, 42));
        waves = List.of(
                new Wave(0.2, -0.45 * walk.n1().latencyMs() / 1e3, 0.013, central),
                new Wave(-1, 0, 0.021, frontoCentral),
                new Wave(0.4, 0.077, 0.027, central),
                new Wave(-0.2, 0.169, 0.035, frontoCentral));
    }

    static StreamSpec spec(SimulationSettings walk) {
        List<Channel> channels = new ElectrodeCap(walk.eeg().channels())
                .labels().stream()
                        .map(label -> new Channel(label, "EEG", "microvolts"))
                        .toList();
        return new StreamSpec("Simulated EEG", "EEG", walk.eeg().rateHz(), channels);
    }

    /** The EEG of someone who walks and slips. */
    static SimulatedSensor walking(SimulationSettings walk) {
        SimulatedEeg eeg = new SimulatedEeg(walk);
        StepGenerator gait = new StepGenerator(walk);
        return (timeS, valuesUv) -> {
            List<StepGenerator.Step> steps = gait.at(timeS);
            eeg.ongoing(timeS, valuesUv, steps);
            for (StepGenerator.Step step : steps) {
                StepGenerator.Slip slip = step.slip();
                if (slip != null) {
                    double afterN1S = timeS - step.onsetS() - walk.n1().latencyMs() / 1e3 - slip.responseShiftS();
                    eeg.respond(valuesUv, afterN1S, slip.responseSize());
                }
            }
        };
    }

    /** The EEG of someone who stands and sways. */
    static SimulatedSensor standing(SimulationSettings walk, boolean related) {
        SimulatedEeg eeg = new SimulatedEeg(walk);
        PostureModel posture = new PostureModel(walk);
        return (timeS, valuesUv) -> {
            eeg.ongoing(timeS, valuesUv, List.of());
            PostureModel.Response response = posture.response(timeS, related);
            eeg.respond(valuesUv, timeS - response.peakS(), response.size());
        };
    }

    private void ongoing(double timeS, double[] valuesUv, List<StepGenerator.Step> steps) {
        Arrays.fill(valuesUv, 0);
        background.addTo(valuesUv, timeS);
        artefacts.addTo(valuesUv, timeS, steps);
    }

    private void respond(double[] valuesUv, double afterN1S, double size) {
        for (Wave wave : waves) {
            double sizeUv = walk.n1().sizeUv() * size * wave.size;
            Waveforms.add(valuesUv, wave.map, sizeUv * Waveforms.bell(afterN1S - wave.lagS, wave.widthS));
        }
    }
}
