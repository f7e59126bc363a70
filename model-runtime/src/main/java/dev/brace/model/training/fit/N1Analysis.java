package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.N1Topography;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.spatial.Whitening;
import dev.brace.model.training.dataset.InputSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Splits the EEG's response to the events into an N1 and artefacts, each with a scalp pattern.
 *
 * <p>The average alone cannot separate two sources whose time courses overlap. An artefact shows by itself in the
 * shams, in its variation from event to event, and in the first 70 ms, which is before any N1. What is found there is
 * nulled unless it has an N1's pattern. The N1 is then the mix of the remaining components that is most like a
 * fronto-central dipole.
 */
final class N1Analysis {
    /** A pattern that correlates this well with a dipole's may be an N1. */
    static final double MIN_LIKENESS = 0.75;

    static final int EPOCH_STEPS = 50;
    static final int EARLY_STEPS = 7;

    /** The response is taken from 50 to 350 ms, since the P2 shares the N1's scalp pattern. */
    private static final int RESPONSE_FROM = 5;

    private static final int RESPONSE_STEPS = 31;

    /** These powers, against the background's, mark an artefact in single epochs and in their early average. */
    private static final double SINGLE_EPOCH_POWER = 4;

    private static final double EARLY_POWER = 1;

    /**
     * Once single epochs have shown an artefact, their weaker components down to this power are taken as part of it.
     */
    private static final double WEAK_POWER = 1.5;

    /** A filter counts an artefact as at least this many times its power, because it comes just when the N1 does. */
    private static final double MIN_WEIGHT = 3;

    /**
     * The average of n epochs holds 1/n of the background's power. Its strongest direction may hold several times that.
     */
    private static final double CHANCE_POWER = 12;

    /**
     * What is left of a shake in the average counts as this many times its power, because averaging has hidden its
     * peaks.
     */
    private static final double REST_WEIGHT = 20;

    private static final int MAX_COMPONENTS = 3;

    private final DMatrixRMaj covariance;
    private final N1Topography topography;
    private final List<double[]> artefacts = new ArrayList<>();
    private final DMatrixRMaj artefactCovariance;
    private final int maxArtefacts;
    private final double[] pattern;
    private final boolean found;
    private final boolean capShakes;
    private DMatrixRMaj whitening;

    /** The covariance is the baseline's, and the onsets and shams are steps of the series. */
    N1Analysis(InputSeries eeg, List<Channel> channels, DMatrixRMaj covariance, int[] onsets, int[] shams) {
        this.covariance = covariance;
        artefactCovariance = covariance.createLike();
        topography = new N1Topography(channels);
        whitening = Whitening.of(covariance, ProjectionFitter.MAX_COMPONENTS);
        maxArtefacts = Math.min(4, whitening.numRows / 3);
        float[] mean = eeg.average(onsets, 0, EPOCH_STEPS);
        double chance = CHANCE_POWER / onsets.length;
        nullArtefacts(epochs(eeg, shams, new float[mean.length]), SINGLE_EPOCH_POWER, WEAK_POWER);
        nullArtefacts(epochs(eeg, onsets, mean), SINGLE_EPOCH_POWER, WEAK_POWER);
        capShakes = !artefacts.isEmpty();
        nullArtefacts(smoothed(mean, 1, EARLY_STEPS - 1), Math.max(EARLY_POWER, 2 * chance), Double.POSITIVE_INFINITY);
        DMatrixRMaj response = smoothed(mean, RESPONSE_FROM, RESPONSE_STEPS);
        List<double[]> components = components(response, chance);
        found = !components.isEmpty();
        pattern = mostLikeAnN1(found ? components : components(response, -1).subList(0, 1));
        if (capShakes) {
            addRestOfAverage(smoothed(mean, 1, EPOCH_STEPS - 2), chance);
        }
    }

    /** Returns the response's pattern, which is positive at the vertex if it is an N1's. */
    double[] pattern() {
        return pattern;
    }

    /** Returns the pattern to aim a spatial filter at. If the response is no N1, that is where an N1 would be. */
    double[] target() {
        return !topography.isKnown() || topography.likeness(pattern) >= MIN_LIKENESS ? pattern : topography.typical();
    }

    /** Returns the artefacts' patterns, each scaled to its RMS. */
    List<double[]> artefacts() {
        return artefacts;
    }

    /** Returns whether anything besides the artefacts stands out from the background in the average. */
    boolean foundResponse() {
        return found;
    }

    /** Returns whether an artefact showed in single epochs. */
    boolean capShakes() {
        return capShakes;
    }

    N1Topography topography() {
        return topography;
    }

    /**
     * Returns the filter with the best signal-to-noise ratio for a pattern that nulls the artefacts, at unit variance.
     */
    double[] filterFor(double[] wanted) {
        double[][] rows = whitening.get2DData();
        double[] white = Arrays.stream(rows)
                .mapToDouble(row -> RowMatrices.dot(row, wanted))
                .toArray();
        double norm = Math.sqrt(RowMatrices.dot(white, white));
        return Arrays.stream(RowMatrices.multiply(new double[][] {white}, rows)[0])
                .map(weight -> weight / norm)
                .toArray();
    }

    /**
     * Returns the covariance that a spatial filter should add to the background's. A strong artefact counts as its
     * power squared, which nulls it. A weak one is only reduced, because a null also costs some of the N1.
     */
    DMatrixRMaj artefactCovariance() {
        return artefactCovariance;
    }

    DMatrixRMaj covarianceWithArtefacts() {
        return CommonOps_DDRM.add(covariance, artefactCovariance, null);
    }

    /**
     * Takes the strong components of some samples, one to a row, out of the whitened space, unless they may be an N1.
     */
    private void nullArtefacts(DMatrixRMaj samples, double minPower, double weakPower) {
        if (samples.numRows == 0) {
            return;
        }
        List<double[]> kept = new ArrayList<>();
        int before = artefacts.size();
        for (double[] filter : Whitening.rotateTowards(whitening, samples).get2DData()) {
            double power = power(samples, filter);
            DMatrixRMaj scalp = new DMatrixRMaj(patternOf(filter));
            boolean artefact = (power > minPower || (power > weakPower && artefacts.size() > before))
                    && topography.isKnown()
                    && topography.likeness(scalp.getData()) < MIN_LIKENESS;
            if (artefact) {
                addArtefact(scalp, (power - 1) * Math.max(MIN_WEIGHT, power));
            }
            if (artefact && power > minPower && artefacts.size() < maxArtefacts) {
                CommonOps_DDRM.scale(Math.sqrt(power), scalp);
                artefacts.add(scalp.getData());
            } else {
                kept.add(filter);
            }
        }
        whitening = new DMatrixRMaj(kept.toArray(double[][]::new));
    }

    /**
     * A shake's pattern is known only roughly from its variation, so some of it is still in the average. Whatever is
     * there besides the N1 is therefore kept out of the noise references too.
     */
    private void addRestOfAverage(DMatrixRMaj average, double minPower) {
        DMatrixRMaj turned = Whitening.rotateTowards(whitening, new DMatrixRMaj(new double[][] {target()}));
        DMatrixRMaj rest = CommonOps_DDRM.extract(turned, 1, turned.numRows, 0, turned.numCols);
        for (double[] filter : Whitening.rotateTowards(rest, average).get2DData()) {
            if (power(average, filter) > minPower) {
                addArtefact(new DMatrixRMaj(patternOf(filter)), REST_WEIGHT * power(average, filter));
            }
        }
    }

    private void addArtefact(DMatrixRMaj scalp, double power) {
        CommonOps_DDRM.multAddTransB(power, scalp, scalp, artefactCovariance);
    }

    private List<double[]> components(DMatrixRMaj response, double minPower) {
        return Arrays.stream(Whitening.rotateTowards(whitening, response).get2DData())
                .limit(topography.isKnown() ? Math.min(MAX_COMPONENTS, topography.located().length / 5) : 1)
                .filter(filter -> power(response, filter) > minPower)
                .map(this::patternOf)
                .toList();
    }

    /** Nulling removed the artefacts' directions from the N1's pattern too, so they take part in the fit. */
    private double[] mostLikeAnN1(List<double[]> components) {
        if (!topography.isKnown()) {
            return components.get(0);
        }
        DMatrixRMaj basis = CommonOps_DDRM.transpose(
                new DMatrixRMaj(
                        Stream.concat(components.stream(), artefacts.stream()).toArray(double[][]::new)),
                null);
        DMatrixRMaj inverse = new DMatrixRMaj(basis.numCols, basis.numRows);
        CommonOps_DDRM.pinv(basis, inverse);
        DMatrixRMaj ontoBasis = CommonOps_DDRM.mult(basis, inverse, null);
        return topography.candidates().stream()
                .map(dipole -> CommonOps_DDRM.mult(ontoBasis, new DMatrixRMaj(dipole), null)
                        .getData())
                .max(Comparator.comparingDouble(topography::likeness))
                .orElseThrow();
    }

    private double[] patternOf(double[] filter) {
        return CommonOps_DDRM.mult(covariance, new DMatrixRMaj(filter), null).getData();
    }

    private static double power(DMatrixRMaj samples, double[] filter) {
        double[] output =
                CommonOps_DDRM.mult(samples, new DMatrixRMaj(filter), null).getData();
        return RowMatrices.dot(output, output) / output.length;
    }

    /** Returns the steps after each onset, one to a row, with a mean epoch subtracted. */
    private static DMatrixRMaj epochs(InputSeries eeg, int[] onsets, float[] mean) {
        DMatrixRMaj rows = new DMatrixRMaj(onsets.length * EPOCH_STEPS, eeg.channels());
        for (int i = 0; i < rows.getNumElements(); i++) {
            rows.set(
                    i,
                    eeg.values()[onsets[i / mean.length] * eeg.channels() + i % mean.length] - mean[i % mean.length]);
        }
        return rows;
    }

    private static DMatrixRMaj smoothed(float[] mean, int from, int steps) {
        int channels = mean.length / EPOCH_STEPS;
        DMatrixRMaj rows = new DMatrixRMaj(steps, channels);
        for (int i = 0; i < rows.getNumElements(); i++) {
            int at = from * channels + i;
            rows.set(i, (mean[at - channels] + 2 * mean[at] + mean[at + channels]) / 4);
        }
        return rows;
    }
}
