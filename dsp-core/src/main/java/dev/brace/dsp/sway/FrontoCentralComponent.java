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
 * Holds the independent component whose scalp map best matches a broad template centred on FCz. Its sign makes that
 * area positive.
 *
 * @param map the weight of each channel, with 1 for the largest
 * @param match the map's correlation with the template
 * @param courseUv the component's time course, scaled as on the channel with the largest weight
 * @param badChannels the reason for each bad channel
 */
public record FrontoCentralComponent(
        List<String> labels, double[] map, double match, TimeSeries courseUv, Map<String, String> badChannels) {
    private static final int MIN_ELECTRODES = 8;
    private static final double MIN_RATE_HZ = 100;
    private static final double TEMPLATE_WIDTH_RADIANS = Math.toRadians(40);
    private static final List<FilterSpec> ANTI_ALIAS_FILTERS = List.of(FilterSpec.lowPass(4, 35));

    /** Drift would degrade the ICA, and would inflate the baseline's standard deviation. */
    private static final List<FilterSpec> DRIFT_FILTERS = List.of(FilterSpec.highPass(2, 1));

    /** Decimates, takes the robust average reference, repairs bursts by ASR, and separates by Infomax. */
    public static FrontoCentralComponent of(Signal eeg, DoubleConsumer progress) {
        int[] withPosition = IntStream.range(0, eeg.channels().size())
                .filter(c -> ElectrodePositions.of(eeg.labels().get(c)).isPresent())
                .toArray();
        if (withPosition.length < MIN_ELECTRODES) {
            throw new BadInputException("a scalp map needs " + MIN_ELECTRODES
                    + " EEG channels with 10-20 names such as Cz, and there are " + withPosition.length + ".");
        }
        RobustReference referenced = RobustReference.of(decimated(eeg.pickChannels(withPosition)));
        Signal signal = ZeroPhaseFilter.apply(referenced.signal(), DRIFT_FILTERS);
        double[][] clean = AsrCalibration.fit(signal.values(), signal.rateHz(), AsrCalibration.DEFAULT_CUTOFF)
                .clean(signal.values());
        IcaDecomposition unmixing = IcaMethod.INFOMAX.fit(clean, signal.rateHz(), 1, progress);
        double[] template = template(signal.labels());
        int best = IntStream.range(0, unmixing.componentCount())
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(RowMatrices.correlation(unmixing.scalpMap(k), template))))
                .orElseThrow();
        double[] map = unmixing.scalpMap(best);
        double match = RowMatrices.correlation(map, template);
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

    /** Decimates by a whole factor, so that every sample keeps its own time. */
    private static Signal decimated(Signal eeg) {
        int factor = Math.max(1, (int) (eeg.rateHz() / MIN_RATE_HZ));
        UnaryOperator<double[]> decimate = all -> IntStream.range(0, all.length / factor)
                .mapToDouble(i -> all[i * factor])
                .toArray();
        double[][] smooth = ZeroPhaseFilter.apply(eeg.values(), eeg.rateHz(), ANTI_ALIAS_FILTERS);
        return new Signal(
                eeg.channels(),
                eeg.rateHz() / factor,
                decimate.apply(eeg.timesS()),
                Arrays.stream(smooth).map(decimate).toArray(double[][]::new));
    }

    private static double[] template(List<String> labels) {
        ScalpPosition centre = ElectrodePositions.of("FCz").orElseThrow();
        return labels.stream()
                .mapToDouble(label -> Math.acos(Math.min(
                                1, ElectrodePositions.of(label).orElseThrow().dot(centre)))
                        / TEMPLATE_WIDTH_RADIANS)
                .map(distance -> Math.exp(-distance * distance / 2))
                .toArray();
    }
}
