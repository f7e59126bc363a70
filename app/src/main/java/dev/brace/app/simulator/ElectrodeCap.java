package dev.brace.app.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Places electrodes of the 10-10 system on a flattened scalp, in degrees to the right of Cz and in front of it. */
final class ElectrodeCap {
    private static final Map<Integer, String> LAYOUTS = Map.of(
            8,
            "Fz C3 Cz C4 Pz PO7 Oz PO8",
            16,
            "Fp1 Fp2 F3 Fz F4 T7 C3 Cz C4 T8 P3 Pz P4 PO7 PO8 Oz",
            32,
            "Fp1 Fp2 F7 F3 Fz F4 F8 FC5 FC1 FCz FC2 FC6 T7 C3 Cz C4 T8 CP5 CP1 CP2 CP6 P7 P3 Pz P4 P8 "
                    + "PO7 POz PO8 O1 Oz O2",
            64,
            "Fp1 Fpz Fp2 AF7 AF3 AFz AF4 AF8 F7 F5 F3 F1 Fz F2 F4 F6 F8 FT7 FC5 FC3 FC1 FCz FC2 FC4 FC6 FT8 "
                    + "T7 C5 C3 C1 Cz C2 C4 C6 T8 TP7 CP5 CP3 CP1 CPz CP2 CP4 CP6 TP8 P9 P7 P5 P3 P1 Pz P2 P4 P6 P8 "
                    + "P10 PO7 PO3 POz PO4 PO8 O1 Oz O2 Iz");
    private static final List<String> ROWS = List.of("Fp", "AF", "F", "FC|FT", "C|T", "CP|TP", "P", "PO", "O", "I");
    private static final double ROW_DEGREES = 18;
    /** This is the angle from Cz to the ring through Fpz, T7 and Oz. */
    static final double RING_DEGREES = 72;

    private final List<String> labels;
    private final List<ScalpPosition> positions;

    private record ScalpPosition(double right, double front) {}

    ElectrodeCap(int channels) {
        labels = List.of(Objects.requireNonNull(LAYOUTS.get(channels)).split(" ", -1));
        positions = labels.stream().map(ElectrodeCap::positionOf).toList();
    }

    static boolean hasLayoutFor(int channels) {
        return LAYOUTS.containsKey(channels);
    }

    List<String> labels() {
        return labels;
    }

    /**
     * Returns how strongly each electrode picks up a source under the given position. The weight is 1 directly above
     * the source.
     */
    double[] sourceMap(double right, double front, double widthDegrees) {
        return positions.stream()
                .mapToDouble(position ->
                        Waveforms.gaussian(Math.hypot(position.right - right, position.front - front), widthDegrees))
                .toArray();
    }

    /** Returns the {@link #sourceMap}, scaled to be 1 at Cz. */
    double[] sourceMapRelativeToCz(double right, double front, double widthDegrees) {
        double[] map = sourceMap(right, front, widthDegrees);
        double atCz = map[labels.indexOf("Cz")];
        return Arrays.stream(map).map(weight -> weight / atCz).toArray();
    }

    /**
     * Draws how strongly each electrode responds when the cap moves. The rim moves most, and its weights are about 1 in
     * size. Each contact has its own sign and gain, so the map is rough, unlike that of a source in the brain.
     */
    double[] movementMap(SplittableRandom random) {
        return positions.stream()
                .mapToDouble(position -> Math.min(1, Math.hypot(position.right, position.front) / RING_DEGREES))
                .map(radius -> Waveforms.blend(0.2, 1, radius * radius)
                        * (random.nextBoolean() ? 1 : -1)
                        * random.nextDouble(0.5, 1.5))
                .toArray();
    }

    /**
     * Returns an electrode's position. Each row runs from the midline out to the ring, which it meets at numbers 7 and
     * 8.
     */
    private static ScalpPosition positionOf(String label) {
        String letters = label.replaceFirst("z|\\d+", "");
        int row = IntStream.range(0, ROWS.size())
                .filter(i -> letters.matches(ROWS.get(i)))
                .findFirst()
                .orElseThrow();
        double front = RING_DEGREES - row * ROW_DEGREES;
        if (label.endsWith("z")) {
            return new ScalpPosition(0, front);
        }
        int number = Integer.parseInt(label.substring(letters.length()));
        double outward = Math.abs(front) == RING_DEGREES ? 1 : Math.ceil(number / 2.0) / 4;
        double side = number % 2 == 0 ? 1 : -1;
        double angle = Math.toRadians(front);
        return new ScalpPosition(
                side * outward * RING_DEGREES * Math.cos(angle),
                front + outward * (RING_DEGREES * Math.sin(angle) - front));
    }
}
