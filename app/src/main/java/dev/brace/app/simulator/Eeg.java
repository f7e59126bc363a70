package dev.brace.app.simulator;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The scalp: background, artefacts and, after each loss of balance, the P1, N1, P2 and N2. */
final class Eeg {
    /** One peak of the response, with its size relative to the N1's and its time after the N1. */
    private record Wave(double size, double lagS, double widthS, double[] map) {}

    private final Walk walk;
    private final Background background;
    private final Artefacts artefacts;
    private final List<Wave> waves;

    private Eeg(Walk walk) {
        this.walk = walk;
        Cap cap = new Cap(walk.eeg().channels());
        background = new Background(walk, cap);
        artefacts = new Artefacts(walk, cap);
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

    static StreamSpec spec(Walk walk) {
        List<Channel> channels = new Cap(walk.eeg().channels())
                .labels().stream()
                        .map(label -> new Channel(label, "EEG", "microvolts"))
                        .toList();
        return new StreamSpec("Simulated EEG", "EEG", walk.eeg().rateHz(), channels);
    }

    /** The EEG of someone who walks and slips. */
    static Instrument walking(Walk walk) {
        Eeg eeg = new Eeg(walk);
        Gait gait = new Gait(walk);
        return (timeS, valuesUv) -> {
            List<Gait.Step> steps = gait.at(timeS);
            eeg.ongoing(timeS, valuesUv, steps);
            for (Gait.Step step : steps) {
                Gait.Slip slip = step.slip();
                if (slip != null) {
                    double afterN1S = timeS - step.onsetS() - walk.n1().latencyMs() / 1e3 - slip.responseShiftS();
                    eeg.respond(valuesUv, afterN1S, slip.responseSize());
                }
            }
        };
    }

    /** The EEG of someone who stands and sways. */
    static Instrument standing(Walk walk, boolean related) {
        Eeg eeg = new Eeg(walk);
        Posture posture = new Posture(walk);
        return (timeS, valuesUv) -> {
            eeg.ongoing(timeS, valuesUv, List.of());
            Posture.Response response = posture.response(timeS, related);
            eeg.respond(valuesUv, timeS - response.peakS(), response.size());
        };
    }

    private void ongoing(double timeS, double[] valuesUv, List<Gait.Step> steps) {
        Arrays.fill(valuesUv, 0);
        background.addTo(valuesUv, timeS);
        artefacts.addTo(valuesUv, timeS, steps);
    }

    private void respond(double[] valuesUv, double afterN1S, double size) {
        for (Wave wave : waves) {
            double sizeUv = walk.n1().sizeUv() * size * wave.size;
            Shapes.add(valuesUv, wave.map, sizeUv * Shapes.bell(afterN1S - wave.lagS, wave.widthS));
        }
    }
}
