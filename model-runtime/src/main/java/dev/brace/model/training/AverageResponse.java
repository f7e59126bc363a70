package dev.brace.model.training;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.fit.InputTrainer;
import dev.brace.model.training.fit.N1Peak;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The average round the events on the channel that shows them best, for an operator to look at.
 *
 * @param fromMs the time of the first value after the onset; the others follow at {@link Model#RATE_HZ}
 * @param error the standard error of each mean
 */
public record AverageResponse(
        Sensor sensor, String channel, String unit, int events, int fromMs, double[] mean, double[] error) {
    private static final int BEFORE_STEPS = 20;

    /** Averages the model's first input, which is the EEG if it has one. */
    public static AverageResponse of(Dataset dataset, Model model) {
        Input input = model.inputs().get(0);
        InputSeries recorded = dataset.seriesOf(input.source());
        InputSeries series = input.sensor() == Sensor.EEG ? recorded.withoutElectrodeFaults() : recorded;
        List<Channel> channels = input.source().channels();
        int[] onsets = series.stepsAt(dataset.onsetsS(), InputTrainer.EVENT_STEPS);
        int steps = BEFORE_STEPS + InputTrainer.EVENT_STEPS + 1;
        float[] all = series.average(onsets, -BEFORE_STEPS, steps);
        int channel = input.sensor() == Sensor.EEG
                ? N1Peak.find(series, channels, onsets).position()
                : largest(all, input.sizes());
        double[] mean = new double[steps];
        double[] error = new double[steps];
        Arrays.setAll(mean, step -> all[step * channels.size() + channel]);
        Arrays.setAll(error, step -> series.standardError(onsets, step - BEFORE_STEPS, channel));
        String stated = channels.get(channel).unit();
        String unit = PhysicalQuantity.parse(stated)
                .map(known -> known.quantity().unit())
                .orElse(stated);
        return new AverageResponse(
                input.sensor(),
                channels.get(channel).label(),
                unit,
                onsets.length,
                -BEFORE_STEPS * 1000 / Model.RATE_HZ,
                mean,
                error);
    }

    /** Returns the channel whose average is largest in proportion to its RMS. */
    private static int largest(float[] average, float[] rms) {
        return IntStream.range(0, average.length)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> Math.abs(average[i]) / rms[i % rms.length]))
                        .orElseThrow()
                % rms.length;
    }
}
