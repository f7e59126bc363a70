package dev.brace.dsp.sway;

import dev.brace.dsp.asr.AsrCalibration;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.ica.IcaDecomposition;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.RobustReference;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The independent component whose scalp map is most like a broad patch over FCz, signed so that the patch is positive.
 *
 * @param map by channel, with 1 where it is largest
 * @param match the map's correlation with the patch
 * @param courseUv the component, as large as on that channel
 * @param badChannels with the reason for each
 */
public record FrontoCentralComponent(
        List<String> labels, double[] map, double match, TimeSeries courseUv, Map<String, String> badChannels) {
    private static final int LEAST_ELECTRODES = 8;
    private static final double LEAST_RATE_HZ = 100;
    private static final double PATCH_RADIANS = Math.toRadians(40);
    private static final List<FilterSpec> AGAINST_ALIASES = List.of(FilterSpec.lowPass(4, 35));

    /** Drift would spoil the separation, and pass for the baseline's spread. */
    private static final List<FilterSpec> AGAINST_DRIFT = List.of(FilterSpec.highPass(2, 1));

    /** Decimates, takes the robust average reference, repairs bursts by ASR, and separates by Infomax. */
    public static FrontoCentralComponent of(Signal eeg, DoubleConsumer progress) {
        int[] placed = IntStream.range(0, eeg.channels().size())
                .filter(c -> ElectrodePositions.of(eeg.labels().get(c)).isPresent())
                .toArray();
        if (placed.length < LEAST_ELECTRODES) {
            throw new BadInputException("a scalp map needs " + LEAST_ELECTRODES
                    + " EEG channels with 10-20 names such as Cz, and there are " + placed.length + ".");
        }
        RobustReference referenced = RobustReference.of(decimated(eeg.pick(placed)));
        Signal signal = ZeroPhaseFilter.apply(referenced.signal(), AGAINST_DRIFT);
        double[][] clean = AsrCalibration.fit(signal.values(), signal.rateHz(), AsrCalibration.USUAL_CUTOFF)
                .clean(signal.values());
        IcaDecomposition unmixing = IcaMethod.INFOMAX.fit(clean, signal.rateHz(), 1, progress);
        double[] patch = patch(signal.labels());
        int best = IntStream.range(0, unmixing.components())
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(RowMatrices.correlation(unmixing.map(k), patch))))
                .orElseThrow();
        double[] map = unmixing.map(best);
        double match = RowMatrices.correlation(map, patch);
        double scale = Math.signum(match)
                * Arrays.stream(map)
                        .map(weight -> Math.signum(match) * weight)
                        .max()
                        .orElseThrow();
        return new FrontoCentralComponent(
                signal.labels(),
                Arrays.stream(map).map(weight -> weight / scale).toArray(),
                Math.abs(match),
                new TimeSeries(signal.timesS(), unmixing.sources(clean)[best]).map(value -> value * scale),
                referenced.badWithReason());
    }

    /** By a whole factor, so that every sample keeps its own time. */
    private static Signal decimated(Signal eeg) {
        int factor = Math.max(1, (int) (eeg.rateHz() / LEAST_RATE_HZ));
        UnaryOperator<double[]> thin = all -> IntStream.range(0, all.length / factor)
                .mapToDouble(i -> all[i * factor])
                .toArray();
        double[][] smooth = ZeroPhaseFilter.apply(eeg.values(), eeg.rateHz(), AGAINST_ALIASES);
        return new Signal(
                eeg.channels(),
                eeg.rateHz() / factor,
                thin.apply(eeg.timesS()),
                Arrays.stream(smooth).map(thin).toArray(double[][]::new));
    }

    private static double[] patch(List<String> labels) {
        ScalpPosition centre = ElectrodePositions.of("FCz").orElseThrow();
        return labels.stream()
                .mapToDouble(label ->
                        Math.acos(Math.min(1, ElectrodePositions.of(label).orElseThrow().dot(centre))) / PATCH_RADIANS)
                .map(distance -> Math.exp(-distance * distance / 2))
                .toArray();
    }
}
