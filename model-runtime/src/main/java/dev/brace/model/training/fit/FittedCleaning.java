package dev.brace.model.training.fit;

import dev.brace.dsp.asr.AsrCalibration;
import dev.brace.dsp.ica.ComponentScores;
import dev.brace.dsp.ica.IcaDecomposition;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.scalp.SphericalSpline;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Model;
import dev.brace.model.Preprocessing;
import dev.brace.model.Preprocessing.Mixing;
import dev.brace.model.detector.Preprocessor;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.settings.CleaningStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The {@link CleaningStep}s, fitted to one part of a series.
 *
 * @param components a row for each component that is to be the network's input; none if the network reads channels
 */
record FittedCleaning(Preprocessing steps, double[][] components) {
    /** Both presets have their low-pass filter here. */
    private static final double LOW_PASS_HZ = 30;

    /** ASR is fitted to the baseline steps. ICA is fitted to all steps, because the response is one of its sources. */
    static FittedCleaning fit(
            Set<CleaningStep> wanted,
            ChannelSelection source,
            InputSeries series,
            int[] baseline,
            int[] all,
            long seed) {
        List<String> labels = source.channels().stream().map(Channel::label).toList();
        AsrCalibration asr = wanted.contains(CleaningStep.ASR)
                ? AsrCalibration.fit(series.byChannel(baseline), Model.RATE_HZ, AsrCalibration.DEFAULT_CUTOFF)
                : null;
        List<Mixing> mixings = new ArrayList<>();
        double[][] components = new double[0][];
        if (wanted.contains(CleaningStep.ICA) || wanted.contains(CleaningStep.COMPONENTS)) {
            double[][] signal =
                    series.through(new Preprocessing(asr, List.of())).byChannel(all);
            IcaDecomposition unmixing = IcaMethod.INFOMAX.fit(signal, Model.RATE_HZ, seed, share -> {});
            BitSet artefacts = new BitSet();
            if (wanted.contains(CleaningStep.ICA)) {
                artefacts.or(ComponentScores.artefacts(
                        ComponentScores.of(unmixing, signal, Model.RATE_HZ, labels, LOW_PASS_HZ),
                        ComponentScores.DEFAULT_THRESHOLD));
                if (artefacts.cardinality() == unmixing.componentCount()) {
                    throw new BadInputException("every component of '" + source.stream()
                            + "' looks like an artefact. Check the electrodes, or leave out --clean ica.");
                }
                mixings.add(new Mixing(CleaningStep.ICA.id(), unmixing.removalMatrix(artefacts)));
            }
            if (wanted.contains(CleaningStep.COMPONENTS)) {
                components = IntStream.range(0, unmixing.componentCount())
                        .filter(k -> !artefacts.get(k))
                        .mapToObj(k -> unmixing.unmixing()[k])
                        .toArray(double[][]::new);
            }
        }
        if (wanted.contains(CleaningStep.LAPLACIAN)) {
            mixings.add(new Mixing(
                    CleaningStep.LAPLACIAN.id(),
                    SphericalSpline.laplacian(
                            labels.stream().map(FittedCleaning::positionOf).toList())));
        }
        return new FittedCleaning(new Preprocessing(asr, mixings), components);
    }

    private static ScalpPosition positionOf(String label) {
        return ElectrodePositions.of(label)
                .orElseThrow(() -> new BadInputException("the Laplacian needs each electrode's position, and '" + label
                        + "' is no name of the 10-20 system. Rename the channels, or leave out --clean laplacian."));
    }

    /** Returns what a scalp pattern becomes after the linear steps. */
    double[] mix(double[] pattern) {
        return new Preprocessor(new Preprocessing(null, steps.mixings()), pattern.length).apply(pattern, 0);
    }

    /** Returns what a covariance becomes after the linear steps. */
    DMatrixRMaj mix(DMatrixRMaj covariance) {
        return mixRows(CommonOps_DDRM.transpose(mixRows(covariance), null));
    }

    private DMatrixRMaj mixRows(DMatrixRMaj matrix) {
        return new DMatrixRMaj(Arrays.stream(matrix.get2DData()).map(this::mix).toArray(double[][]::new));
    }
}
