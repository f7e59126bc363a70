package dev.brace.dsp.ica;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Subtracts artefact components from EEG. A muscle component keeps its theta and alpha, because ICA leaves some of the
 * brain's rhythms in every component. Muscle activity lies mostly above them, and movement and blinks below.
 *
 * @param whole the components that are removed at all frequencies
 * @param muscle the components that are removed outside {@link #SPARED_BAND}
 */
public record ArtefactRemoval(IcaDecomposition decomposition, BitSet whole, BitSet muscle) {

    public static final FilterSpec SPARED_BAND = FilterSpec.bandPass(4, 4, 15);

    /**
     * Plans the removal of the given components. Those whose only score above the threshold is muscle keep the spared
     * band.
     */
    public static ArtefactRemoval of(
            IcaDecomposition decomposition, List<ComponentScores> scores, double threshold, BitSet removed) {
        ArtefactRemoval removal = new ArtefactRemoval(decomposition, new BitSet(), new BitSet());
        removed.stream().forEach(k -> {
            ComponentScores score = scores.get(k);
            boolean onlyMuscle = score.muscle() > threshold && Math.max(score.eye(), score.channelNoise()) <= threshold;
            (onlyMuscle ? removal.muscle : removal.whole).set(k);
        });
        return removal;
    }

    /** Returns the cleaned channels. The input is not changed. */
    public double[][] apply(double[][] byChannel, double rateHz) {
        double[][] cleaned = Arrays.stream(byChannel).map(double[]::clone).toArray(double[][]::new);
        IntStream.concat(whole.stream(), muscle.stream()).forEach(k -> {
            double[][] source =
                    RowMatrices.multiply(new double[][] {decomposition.unmixing()[k]}, byChannel);
            if (muscle.get(k)) {
                RowMatrices.addScaled(source[0], -1, ZeroPhaseFilter.apply(source, rateHz, List.of(SPARED_BAND))[0]);
            }
            for (int c = 0; c < cleaned.length; c++) {
                RowMatrices.addScaled(cleaned[c], -decomposition.mixing()[c][k], source[0]);
            }
        });
        return cleaned;
    }
}
