package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.N1Topography;
import dev.brace.dsp.spatial.ChannelInterpolator;
import dev.brace.dsp.spatial.Whitening;
import dev.brace.model.Model;
import dev.brace.model.N1Evidence;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Tests whether the response that an {@link N1Analysis} found has an N1's scalp pattern and timing. */
final class N1EvidenceCheck {
    /** An N1 peaks at 90 to 200 ms, the filters add about 10 ms, and a marker may be a little off. */
    private static final int FIRST_PEAK_STEP = 8;

    private static final int LAST_PEAK_STEP = 23;

    /** The P1 is small, so a response that is this large before 70 ms began too early for the brain. */
    private static final double MAX_EARLY_SHARE = 0.6;

    /** A source under the vertex is faint at the rim. */
    private static final double MAX_RIM_SHARE = 0.8;

    /** A detector that nulls nothing will use an artefact that is this much stronger than the N1. */
    private static final double MAX_UNNULLED_RATIO = 2;

    private N1EvidenceCheck() {}

    /** The flag {@code nulled} says whether the model's spatial filter nulls the artefacts. */
    static N1Evidence of(N1Analysis analysis, InputSeries eeg, DMatrixRMaj covariance, int[] onsets, boolean nulled) {
        N1Topography topography = analysis.topography();
        double[] wave = averageOf(analysis.filterFor(analysis.pattern()), eeg, onsets);
        IntToDoubleFunction depth = step -> topography.isKnown() ? -wave[step] : Math.abs(wave[step]);
        int peak = IntStream.range(0, wave.length)
                .reduce((a, b) -> depth.applyAsDouble(b) > depth.applyAsDouble(a) ? b : a)
                .orElseThrow();
        double earlyShare = Arrays.stream(wave, 0, N1Analysis.EARLY_STEPS)
                        .map(Math::abs)
                        .max()
                        .orElseThrow()
                / Math.abs(wave[peak]);
        Double likeness = topography.isKnown() ? topography.likeness(analysis.pattern()) : null;
        Double rimShare = rimShare(analysis);
        double[][] whitening =
                Whitening.of(covariance, ProjectionFitter.MAX_COMPONENTS).get2DData();
        double artefactRms = analysis.artefacts().stream()
                .mapToDouble(artefact -> Math.sqrt(Arrays.stream(whitening)
                        .mapToDouble(row -> Math.pow(RowMatrices.dot(row, artefact), 2))
                        .sum()))
                .max()
                .orElse(0);
        double ratio = artefactRms / Math.sqrt(RowMatrices.dot(wave, wave) / wave.length);
        // Without positions the sign is unknown, and the largest peak may be the P2.
        boolean timely = peak >= FIRST_PEAK_STEP
                && (peak <= LAST_PEAK_STEP || likeness == null)
                && earlyShare <= MAX_EARLY_SHARE;
        boolean brain = analysis.foundResponse()
                && timely
                && (likeness == null || likeness >= N1Analysis.MIN_LIKENESS)
                && (rimShare == null || rimShare <= MAX_RIM_SHARE)
                && (nulled || ratio <= MAX_UNNULLED_RATIO);
        boolean nothing = !analysis.foundResponse() && analysis.artefacts().isEmpty();
        return new N1Evidence(
                brain ? N1Evidence.Origin.BRAIN : nothing ? N1Evidence.Origin.NO_RESPONSE : N1Evidence.Origin.ARTEFACT,
                likeness,
                peak * 1000 / Model.RATE_HZ,
                earlyShare,
                rimShare,
                analysis.artefacts().size(),
                ratio,
                analysis.capShakes(),
                0,
                0);
    }

    private static double[] averageOf(double[] filter, InputSeries eeg, int[] onsets) {
        double[] mean = RowMatrices.toDoubles(eeg.average(onsets, 0, N1Analysis.EPOCH_STEPS));
        return IntStream.range(0, N1Analysis.EPOCH_STEPS)
                .mapToDouble(step -> RowMatrices.dot(
                        filter, Arrays.copyOfRange(mean, step * filter.length, (step + 1) * filter.length)))
                .toArray();
    }

    private static @Nullable Double rimShare(N1Analysis analysis) {
        int channels = analysis.pattern().length;
        int[] inner = IntStream.range(0, channels)
                .filter(c -> !analysis.topography().isAtRim(c))
                .toArray();
        if (!analysis.topography().isKnown() || channels - inner.length < 3 || inner.length == 0) {
            return null;
        }
        ChannelInterpolator rimAlone =
                new ChannelInterpolator(analysis.covarianceWithArtefacts(), analysis.pattern(), 1);
        Arrays.stream(inner).forEach(c -> rimAlone.setExcluded(c, true));
        return rimAlone.signalGain();
    }
}
