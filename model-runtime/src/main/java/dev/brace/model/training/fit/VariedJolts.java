package dev.brace.model.training.fit;

import java.util.Random;

/**
 * Draws a body sensor's jolts at other sizes, speeds and directions, and with other movement added. A calibration holds
 * only a few jolts, and a network that saw only those would take the next one for an event.
 */
final class VariedJolts implements WindowSource {
    /** The size and the speed vary by up to this much either way, in natural-log units. */
    private static final double SIZE_RANGE = 0.4;

    private static final double SPEED_RANGE = 0.15;

    /** Each channel's gain has this standard deviation, which changes the jolt's direction. */
    private static final double CHANNEL_SPREAD = 0.3;

    /** A window without a jolt is added at this size, so that the network cannot learn the jolts' own backgrounds. */
    private static final float BACKGROUND_GAIN = 0.7f;

    private final LabelledWindows labelled;
    private final int[] jolts;
    private final int[] backgrounds;
    private final Random random;

    private VariedJolts(LabelledWindows labelled, int[] jolts, int[] backgrounds, Random random) {
        this.labelled = labelled;
        this.jolts = jolts;
        this.backgrounds = backgrounds;
        this.random = random;
    }

    /** Draws from the baseline, with this share of varied jolts if it holds any. */
    static WindowSource inBaseline(LabelledWindows labelled, double share, Random random) {
        WindowSource baseline = WindowSource.baseline(labelled, random);
        int[] jolts = labelled.joltWindows();
        int[] backgrounds = labelled.baselineWithoutJolts();
        return jolts.length == 0 || backgrounds.length == 0
                ? baseline
                : baseline.mixedWith(new VariedJolts(labelled, jolts, backgrounds, random), share, random);
    }

    @Override
    public void draw(float[] windows, int slot) {
        int channels = labelled.series().channels();
        float[] jolt = new float[labelled.windowSize()];
        labelled.copyAtRate(jolts[random.nextInt(jolts.length)], factor(SPEED_RANGE), jolt, 0);
        labelled.copy(backgrounds[random.nextInt(backgrounds.length)], windows, slot);
        double size = factor(SIZE_RANGE);
        for (int c = 0; c < channels; c++) {
            float gain = (float) (size * random.nextGaussian(1, CHANNEL_SPREAD));
            for (int i = c; i < jolt.length; i += channels) {
                int at = slot * jolt.length + i;
                windows[at] = BACKGROUND_GAIN * windows[at] + gain * jolt[i];
            }
        }
    }

    private double factor(double logRange) {
        return Math.exp(random.nextDouble(-logRange, logRange));
    }
}
