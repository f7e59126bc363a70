package dev.brace.model.training.prior;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.Model;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Draws movements of any direction, speed and size for a body sensor. They have nothing in common but that they are not
 * this person's steady pattern, so a network that tells them from the baseline learns that pattern.
 */
public record RandomDisturbance(int channels) implements ResponsePrior {
    /** These sizes are the RMS over all channels, where the baseline's is 1. */
    private static final double SMALLEST = 2.5;

    private static final double LARGEST = 10;

    private static final double SLOWEST_HZ = 0.3;
    private static final double FASTEST_HZ = 10;
    private static final int LONGEST_RISE_STEPS = 20;

    @Override
    public Response draw(Random random) {
        int riseSteps = random.nextInt(1, LONGEST_RISE_STEPS + 1);
        double radiansPerStep = 2 * Math.PI * ResponsePrior.logUniform(random, SLOWEST_HZ, FASTEST_HZ) / Model.RATE_HZ;
        // A few channels usually carry most of a movement.
        double[] amplitudes = DoubleStream.generate(() -> Math.exp(random.nextGaussian()))
                .limit(channels)
                .toArray();
        double size = ResponsePrior.logUniform(random, SMALLEST, LARGEST);
        double scale = size * Math.sqrt(2 * channels / RowMatrices.dot(amplitudes, amplitudes));
        float[] values = new float[STEPS * channels];
        for (int c = 0; c < channels; c++) {
            double phase = random.nextDouble(2 * Math.PI);
            double speed = radiansPerStep * random.nextDouble(0.5, 1.5);
            for (int step = 0; step < STEPS; step++) {
                double rise = Math.min(1, step / (double) riseSteps);
                values[step * channels + c] = (float) (scale * amplitudes[c] * rise * Math.sin(phase + speed * step));
            }
        }
        int reachesSmallest = (int) Math.ceil(riseSteps * SMALLEST / size);
        return new Response(values, reachesSmallest + 2);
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
