package dev.brace.model.training.fit;

import dev.brace.dsp.filter.FilterBank;
import dev.brace.model.Input;
import dev.brace.model.Model;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Makes an IMU's scale change in or just before a window, as when its range is switched. Gravity then seems to jump,
 * which looks like a slip, and the detector needs 1.5 s to tell that from a fall and to suspend the IMU.
 */
final class ImuWindowRescaler {
    /** Walking that is made much larger than this cannot be told from a slip. */
    private static final double MAX_FACTOR = 2;

    /** After this time, the high-pass filter has removed two thirds of the jump. */
    private static final int OLDEST_STEPS = 3 * Model.WINDOW_STEPS;

    /** These are the channels' unfiltered means, in the units of the network's input. */
    private final double[] means;

    private final double[] stepResponse = new double[OLDEST_STEPS];

    ImuWindowRescaler(Input imu) {
        float[] rawMeans = Objects.requireNonNull(imu.profile().mounting()).means();
        means = IntStream.range(0, rawMeans.length)
                .mapToDouble(c -> imu.sizes()[c] > 0 ? rawMeans[c] / imu.sizes()[c] : 0)
                .toArray();
        FilterBank filters = new FilterBank(imu.source().filters(), Model.RATE_HZ, 1);
        filters.apply(new double[1]);
        for (int age = 0; age < stepResponse.length; age++) {
            double[] sample = {1};
            filters.apply(sample);
            stepResponse[age] = sample[0];
        }
    }

    /** Multiplies the raw signal of one window of a batch by a random factor, from a random step on. */
    void apply(float[] windows, int slot, Random random) {
        double factor = random.nextDouble(MAX_FACTOR);
        int first = Model.WINDOW_STEPS - 1 - random.nextInt(OLDEST_STEPS);
        for (int step = Math.max(0, first); step < Model.WINDOW_STEPS; step++) {
            for (int c = 0; c < means.length; c++) {
                int at = (slot * Model.WINDOW_STEPS + step) * means.length + c;
                windows[at] = (float) (factor * windows[at] + (factor - 1) * means[c] * stepResponse[step - first]);
            }
        }
    }
}
