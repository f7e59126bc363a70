package dev.brace.model.training.fit;

import dev.brace.model.Input;
import dev.brace.model.training.dataset.InputSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Varies a body sensor's windows, so that a network that was calibrated on steady walking also knows standing, other
 * speeds, slips during them, slips of the other foot, and an IMU on a limb that has turned or changed its scale. It
 * works on the network's input, in which walking has unit RMS.
 */
final class BodyAugmentation implements WindowAugmentation {
    /** Each channel gets a random gain with this spread, in natural-log units, because people move differently. */
    private static final double GAIN_SPREAD = 0.1;

    /** This share of the windows is at another speed, from standing up to the fastest. */
    private static final double OTHER_SPEED_SHARE = 0.3;

    private static final double FASTEST = 1.5;

    /** On two belts, quick steps look like a slip of one foot or the other, so this share is at another cadence. */
    private static final double OTHER_CADENCE_SHARE = 0.3;

    private static final double RESCALED_SHARE = 0.1;

    /**
     * The gait under an event is taken from the baseline stretch that best matches this many steps before the onset.
     */
    private static final int MATCH_STEPS = 40;

    private static final int MAX_MATCH_CANDIDATES = 6000;

    private final LabelledWindows labelled;
    private final @Nullable ImuWindowRotator rotator;
    private final @Nullable ImuWindowRescaler rescaler;
    private final @Nullable TreadmillAugmentation belts;
    private final Random random;
    private final List<float[]> responses = new ArrayList<>();

    BodyAugmentation(
            Input input,
            LabelledWindows labelled,
            int[] quietBaseline,
            @Nullable ImuWindowRotator rotator,
            Random random) {
        this.rotator = rotator;
        // On the trunk, a drop in gravity is the first sign of a fall, and must not be learnt as a change of scale.
        rescaler = rotator != null && ImuPlacement.of(input).isLimb() ? new ImuWindowRescaler(input) : null;
        belts = TreadmillAugmentation.of(input);
        this.labelled = labelled;
        this.random = random;
        int longest = labelled.offsets()[labelled.offsets().length - 1];
        int[] candidates = IntStream.range(0, quietBaseline.length - longest)
                .filter(i ->
                        quietBaseline[i] >= MATCH_STEPS && quietBaseline[i + longest] == quietBaseline[i] + longest)
                .map(i -> quietBaseline[i])
                .limit(MAX_MATCH_CANDIDATES)
                .toArray();
        for (int onset : labelled.onsets()) {
            bestMatch(onset, candidates)
                    .ifPresent(gait -> Arrays.stream(labelled.offsets())
                            .forEach(offset -> addResponse(onset + offset, gait + offset)));
        }
    }

    @Override
    public void vary(float[] windows, int slot, boolean event, int baselineStep) {
        int size = labelled.windowSize();
        if (belts != null && !event && random.nextDouble() < OTHER_CADENCE_SHARE) {
            labelled.copyAtRate(baselineStep, random.nextDouble(1 / FASTEST, FASTEST), windows, slot);
        }
        if (random.nextDouble() < OTHER_SPEED_SHARE && !(event && responses.isEmpty())) {
            // Some draws are below zero, so that standing still is common.
            float speed = (float) Math.max(0, random.nextDouble(-0.2, event ? 1 : FASTEST));
            float[] response = event ? responses.get(random.nextInt(responses.size())) : new float[size];
            if (event) {
                labelled.copy(baselineStep, windows, slot);
            }
            for (int i = 0; i < size; i++) {
                windows[slot * size + i] = speed * windows[slot * size + i] + response[i];
            }
        }
        if (rotator != null && random.nextDouble() < rotator.share()) {
            rotator.apply(windows, slot, event, random);
        }
        if (rescaler != null && !event && random.nextDouble() < RESCALED_SHARE) {
            rescaler.apply(windows, slot, random);
        }
        if (belts != null) {
            belts.apply(windows, slot, event, random);
        }
        int channels = labelled.series().channels();
        for (int c = 0; c < channels; c++) {
            float gain = (float) Math.exp(GAIN_SPREAD * random.nextGaussian());
            for (int i = c; i < size; i += channels) {
                windows[slot * size + i] *= gain;
            }
        }
    }

    @Override
    public boolean makesHardNegatives() {
        return belts != null || (rotator != null && rotator.staysInUseAtAnyAngle());
    }

    /**
     * Keeps an event window minus its gait, unless it is weaker than walking. Starting to walk would look like such a
     * one.
     */
    private void addResponse(int eventStep, int gaitStep) {
        InputSeries series = labelled.series();
        float[] response = new float[labelled.windowSize()];
        double power = 0;
        for (int i = 0; i < response.length; i++) {
            response[i] = series.values()[series.windowOffset(eventStep) + i]
                    - series.values()[series.windowOffset(gaitStep) + i];
            power += response[i] * response[i] / response.length;
        }
        if (power > 1) {
            responses.add(response);
        }
    }

    private OptionalInt bestMatch(int onset, int[] candidates) {
        double[] distances = Arrays.stream(candidates)
                .mapToDouble(step -> distanceBefore(onset, step))
                .toArray();
        return IntStream.range(0, candidates.length).reduce((a, b) -> distances[b] < distances[a] ? b : a).stream()
                .map(i -> candidates[i])
                .findFirst();
    }

    private double distanceBefore(int first, int second) {
        float[] values = labelled.series().values();
        int channels = labelled.series().channels();
        double sum = 0;
        for (int back = 1; back <= Math.min(MATCH_STEPS, first) * channels; back++) {
            double difference = values[first * channels - back] - values[second * channels - back];
            sum += difference * difference;
        }
        return sum;
    }
}
