package dev.brace.model.training.prior;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.Model;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Draws movements of any direction, speed and size for a body sensor. They have nothing in common but that they are not
 * this person's steady pattern, so a network that tells them from the baseline learns that pattern.
 *
 * @param trunkChannels how many channels of the trunk's motion follow the sensor's own; 0 if there are none
 */
public record RandomDisturbance(int channels, int trunkChannels) implements ResponsePrior {
    /** These sizes are the RMS over all channels, where the baseline's is 1. */
    private static final double SMALLEST = 2.5;

    private static final double LARGEST = 10;

    /** A loss of balance also moves the trunk, by at least this share of the movement's size. */
    private static final double LEAST_TRUNK_SHARE = 0.5;

    private static final double SLOWEST_HZ = 0.3;
    private static final double FASTEST_HZ = 10;
    private static final int LONGEST_RISE_STEPS = 20;

    @Override
    public Response draw(Random random) {
        int riseSteps = random.nextInt(1, LONGEST_RISE_STEPS + 1);
        double radiansPerStep = 2 * Math.PI * ResponsePrior.logUniform(random, SLOWEST_HZ, FASTEST_HZ) / Model.RATE_HZ;
        double[] amplitudes = amplitudes(random, channels);
        double size = ResponsePrior.logUniform(random, SMALLEST, LARGEST);
        int width = channels + trunkChannels;
        float[] values = new float[STEPS * width];
        for (int c = 0; c < channels; c++) {
            double phase = random.nextDouble(2 * Math.PI);
            double speed = radiansPerStep * random.nextDouble(0.5, 1.5);
            for (int step = 0; step < STEPS; step++) {
                double rise = Math.min(1, step / (double) riseSteps);
                values[step * width + c] =
                        (float) (Math.sqrt(2) * size * amplitudes[c] * rise * Math.sin(phase + speed * step));
            }
        }
        if (trunkChannels > 0) {
            double[] motion = trunkMotion(random, size);
            for (int step = 0; step < STEPS; step++) {
                for (int c = 0; c < trunkChannels; c++) {
                    values[step * width + channels + c] = (float) (motion[c] * Math.min(1, step / (double) riseSteps));
                }
            }
        }
        int reachesSmallest = (int) Math.ceil(riseSteps * SMALLEST / size);
        return new Response(values, reachesSmallest + 2);
    }

    private double[] trunkMotion(Random random, double size) {
        double trunkSize = size * ResponsePrior.logUniform(random, LEAST_TRUNK_SHARE, 1);
        double[] motion = Arrays.stream(amplitudes(random, trunkChannels))
                .map(share -> trunkSize * share)
                .toArray();
        // The first is the vertical speed. The others are lengths, which are never negative.
        motion[0] *= random.nextBoolean() ? 1 : -1;
        return motion;
    }

    /** Returns positive numbers with an RMS of 1. A few channels usually carry most of a movement. */
    private static double[] amplitudes(Random random, int count) {
        double[] drawn = DoubleStream.generate(() -> Math.exp(random.nextGaussian()))
                .limit(count)
                .toArray();
        double rms = Math.sqrt(RowMatrices.dot(drawn, drawn) / count);
        return Arrays.stream(drawn).map(amplitude -> amplitude / rms).toArray();
    }

    /** A few minutes do not hold a person's most vigorous steps, such as those of starting or turning. */
    @Override
    public float baselineMargin() {
        return 1.4f;
    }

    /**
     * A knock looks like a slip. A threshold that had to stay above the knocks in a short walk would miss the slips
     * too.
     */
    @Override
    public int[] steadySteps(InputSeries input, int[] baseline) {
        return input.awayFromJolts(baseline, 0);
    }
}
