package dev.brace.dsp.spatial;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds EEG channels that are bridged or swapped. Each of them still looks like EEG, so no check of one channel finds
 * it. The other channels predict the difference between any two. That difference vanishes when gel or sweat bridges the
 * two, and it changes its sign when they are swapped.
 *
 * <p>Each sample pays for a few pairs, and the findings change when all pairs have had their turn. Nothing allocates.
 */
public final class ChannelPairCheck {
    /**
     * A bridged pair's difference has less than this share of its usual power, and of its predicted power. Healthy
     * pairs in real EEG stay above 0.13.
     */
    private static final double BRIDGED_BELOW = 0.07;

    private static final double STAYS_BRIDGED_BELOW = 0.2;

    /** A reversed pair's difference correlates with its prediction at less than this. */
    private static final double REVERSED_BELOW = -0.4;

    /** An artefact can reverse a pair too, so a pair is judged only at up to this many times its usual power. */
    private static final double MAX_POWER_RATIO = 1.5;

    /** A reversed pair is swapped only if the other channels fit the covariance, within this ratio of power. */
    private static final double MAX_MISFIT_OF_OTHERS = 2;

    /** A swap that has been found is kept while it cannot be judged, for up to this many times the memory. */
    private static final long MAX_UNJUDGED_MEMORIES = 3;

    private final int channels;
    private final double[][] covariance;
    private final double[][] precision;

    /** These hold the latest samples of each channel. The weighted ones are the precision times the repaired ones. */
    private final double[][] measured;

    private final double[][] repaired;
    private final double[][] weighted;

    /** This holds the squared Mahalanobis distance of each of the latest repaired samples. */
    private final double[] distances;

    private long samples;

    /** These are the findings of the last round. A channel that is not swapped has the partner -1. */
    private final boolean[] bridged;

    private final int[] partner;
    private final long[] judgedAtSample;
    private long swapFoundAtSample;
    private boolean unexplained;

    /** These are the worst values for each channel in the present round. */
    private final double[] leastPower;

    private final double[] leastCorrelation;
    private final int[] suspect;
    private boolean unexplainedSoFar;
    private int first;
    private int second = 1;

    /** Takes the covariance of the healthy channels, and the number of samples over which a pair is judged. */
    public ChannelPairCheck(DMatrixRMaj covariance, int memory) {
        channels = covariance.numRows;
        this.covariance = covariance.get2DData();
        precision = ChannelInterpolator.referenceFreeInverse(covariance);
        measured = new double[channels][memory];
        repaired = new double[channels][memory];
        weighted = new double[channels][memory];
        distances = new double[memory];
        bridged = new boolean[channels];
        partner = new int[channels];
        Arrays.fill(partner, -1);
        judgedAtSample = new long[channels];
        leastPower = new double[channels];
        leastCorrelation = new double[channels];
        suspect = new int[channels];
        startRound();
    }

    /**
     * Takes the next sample as it was measured, in which a dead channel is NaN, and the same sample with its bad
     * channels interpolated, which the predictions come from.
     */
    public void push(double[] sample, double[] interpolated) {
        int newest = (int) (samples++ % distances.length);
        distances[newest] = 0;
        for (int c = 0; c < channels; c++) {
            measured[c][newest] = sample[c];
            repaired[c][newest] = interpolated[c];
            weighted[c][newest] = RowMatrices.dot(precision[c], interpolated);
            distances[newest] += weighted[c][newest] * interpolated[c];
        }
        for (int turn = 0; samples >= distances.length && turn <= channels / 4; turn++) {
            judge(first, second);
            nextPair();
        }
    }

    public boolean isBridged(int channel) {
        return bridged[channel];
    }

    public boolean isSwapped(int channel) {
        return partner[channel] >= 0;
    }

    /**
     * Returns whether a pair is reversed while the other channels do not fit either. The cause is another
     * order of many channels, or a strong new artefact.
     */
    public boolean hasUnexplainedPair() {
        return unexplained;
    }

    private void judge(int a, int b) {
        // The inverse of the pair's block of the precision gives what the other channels cannot predict of the two.
        double weightA = (precision[b][b] + precision[a][b]) / determinant(a, b);
        double weightB = (precision[a][a] + precision[a][b]) / determinant(a, b);
        int memory = distances.length;
        double power = 0;
        double predictedPower = 0;
        double product = 0;
        for (int i = 0; i < memory; i++) {
            double difference = measured[a][i] - measured[b][i];
            double predicted = repaired[a][i] - repaired[b][i] - weightA * weighted[a][i] + weightB * weighted[b][i];
            power += difference * difference;
            predictedPower += predicted * predicted;
            product += difference * predicted;
        }
        double usualPower = memory * (covariance[a][a] + covariance[b][b] - 2 * covariance[a][b]);
        double usualPredictedPower = usualPower - memory * (weightA + weightB);
        // A swapped channel may well resemble a neighbour of the electrode that it now holds.
        double powerShare = isSwapped(a) || isSwapped(b) ? 1 : power / Math.min(usualPower, predictedPower);
        boolean judged = power + predictedPower < MAX_POWER_RATIO * (usualPower + usualPredictedPower);
        double correlation = judged ? product / Math.sqrt(power * predictedPower) : 0;
        double swapCorrelation = partner[a] == b ? keptSwap(a, judged, correlation) : newSwap(a, b, correlation);
        note(a, b, powerShare, swapCorrelation);
        note(b, a, powerShare, swapCorrelation);
    }

    /** Returns a negative correlation as long as a swapped pair counts as swapped. */
    private double keptSwap(int channel, boolean judged, double correlation) {
        if (judged) {
            judgedAtSample[channel] = samples;
            return correlation;
        }
        return samples - judgedAtSample[channel] < MAX_UNJUDGED_MEMORIES * distances.length ? -1 : 0;
    }

    /** Returns the correlation of a pair that is reversed while the other channels fit, and 0 for any other pair. */
    private double newSwap(int a, int b, double correlation) {
        boolean reversed = correlation < REVERSED_BELOW;
        boolean explained = reversed && misfitOfOthers(a, b) <= MAX_MISFIT_OF_OTHERS;
        unexplainedSoFar |= reversed && !explained && !isSwapped(a) && !isSwapped(b);
        return explained ? correlation : 0;
    }

    /** Returns the mean squared Mahalanobis distance without two channels, scaled to be 1 for a usual signal. */
    private double misfitOfOthers(int a, int b) {
        double determinant = determinant(a, b);
        double sum = 0;
        for (int i = 0; i < distances.length; i++) {
            double x = weighted[a][i];
            double y = weighted[b][i];
            sum += distances[i]
                    - (precision[b][b] * x * x - 2 * precision[a][b] * x * y + precision[a][a] * y * y) / determinant;
        }
        return sum / distances.length / (channels - 3);
    }

    private double determinant(int a, int b) {
        return precision[a][a] * precision[b][b] - precision[a][b] * precision[a][b];
    }

    /** A pair with a dead channel has values that are NaN, which change nothing. */
    private void note(int channel, int other, double powerShare, double correlation) {
        if (powerShare < leastPower[channel]) {
            leastPower[channel] = powerShare;
        }
        if (correlation < leastCorrelation[channel]) {
            leastCorrelation[channel] = correlation;
            suspect[channel] = other;
        }
    }

    private void nextPair() {
        if (++second < channels) {
            return;
        }
        first = (first + 1) % (channels - 1);
        second = first + 1;
        if (first == 0) {
            endRound();
            startRound();
        }
    }

    /**
     * A swap also spoils its neighbours' predictions. So only the worst new pair is taken, and the next must wait until
     * all samples in the memory have been repaired.
     */
    private void endRound() {
        int worst = -1;
        for (int c = 0; c < channels; c++) {
            bridged[c] = leastPower[c] < (bridged[c] ? STAYS_BRIDGED_BELOW : BRIDGED_BELOW);
            boolean mutual = suspect[c] >= 0 && suspect[suspect[c]] == c;
            partner[c] = mutual && suspect[c] == partner[c] ? partner[c] : -1;
            if (mutual && !isSwapped(c) && (worst < 0 || leastCorrelation[c] < leastCorrelation[worst])) {
                worst = c;
            }
        }
        if (worst >= 0 && samples - swapFoundAtSample >= distances.length) {
            partner[worst] = suspect[worst];
            partner[suspect[worst]] = worst;
            judgedAtSample[worst] = samples;
            swapFoundAtSample = samples;
        }
        unexplained = unexplainedSoFar;
    }

    private void startRound() {
        Arrays.fill(leastPower, Double.POSITIVE_INFINITY);
        Arrays.fill(leastCorrelation, 0);
        Arrays.fill(suspect, -1);
        unexplainedSoFar = false;
    }
}
