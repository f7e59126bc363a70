package dev.brace.model.training.fit;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.quality.PlateLoadCheck;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Swaps a treadmill's two belts in half of the windows, because many calibrations perturb only one foot. It also takes
 * one belt's signal from some baseline windows, because a dead belt would otherwise look like a slip at every stride.
 */
final class TreadmillAugmentation {
    /** Two plates whose vertical RMS differs more than this do not each carry one foot. */
    private static final double MAX_RMS_RATIO = 2;

    private static final double DEAD_BELT_SHARE = 0.1;

    private final int[] partners;

    private TreadmillAugmentation(int[] partners) {
        this.partners = partners;
    }

    /** Returns null unless the input has exactly two vertical forces, of a similar size. */
    static @Nullable TreadmillAugmentation of(Input input) {
        int[] vertical = input.sensor() == Sensor.FORCE ? PlateLoadCheck.verticalChannels(input.source()) : new int[0];
        float[] rms = input.sizes();
        if (vertical.length != 2 || input.projection().outputs() != rms.length) {
            return null;
        }
        double ratio = rms[vertical[0]] / rms[vertical[1]];
        return ratio < MAX_RMS_RATIO && ratio > 1 / MAX_RMS_RATIO
                ? new TreadmillAugmentation(partners(input.source().channels(), vertical[0], vertical[1]))
                : null;
    }

    /**
     * Returns each channel's position on the other belt, or its own if it has none there. Two channels are partners if
     * their labels differ as those of the two vertical forces do, such as by 1 and 2 or by left and right.
     */
    static int[] partners(List<Channel> channels, int firstVertical, int secondVertical) {
        List<String> labels =
                channels.stream().map(c -> Labels.normalise(c.label())).toList();
        List<String> sides = difference(labels.get(firstVertical), labels.get(secondVertical));
        int[] partners = IntStream.range(0, labels.size()).toArray();
        for (int a = 0; a < partners.length; a++) {
            for (int b = 0; b < partners.length; b++) {
                boolean free = partners[a] == a && partners[b] == b;
                if (free && difference(labels.get(a), labels.get(b)).equals(sides)) {
                    partners[a] = b;
                    partners[b] = a;
                }
            }
        }
        return partners;
    }

    /** Varies one window of a batch. */
    void apply(float[] windows, int slot, boolean event, Random random) {
        boolean swaps = random.nextBoolean();
        boolean silences = !event && random.nextDouble() < DEAD_BELT_SHARE;
        int size = Model.WINDOW_STEPS * partners.length;
        for (int step = slot * size; step < (slot + 1) * size; step += partners.length) {
            for (int c = 0; c < partners.length; c++) {
                if (partners[c] > c) {
                    float first = silences ? 0 : windows[step + c];
                    float second = windows[step + partners[c]];
                    windows[step + c] = swaps ? second : first;
                    windows[step + partners[c]] = swaps ? first : second;
                }
            }
        }
    }

    /** Returns what is left of two labels without the start and the end that they share. */
    private static List<String> difference(String a, String b) {
        int shortest = Math.min(a.length(), b.length());
        int start = 0;
        while (start < shortest && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        int end = 0;
        while (start + end < shortest && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
            end++;
        }
        return List.of(a.substring(start, a.length() - end), b.substring(start, b.length() - end));
    }
}
