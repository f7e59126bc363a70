package dev.brace.io.format;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Holds the statistics from one pass over a stream.
 *
 * @param startS the time of its first sample
 * @param durationS the time from there to the end of its last sample
 */
public record StreamSummary(
        StreamSpec spec, long samples, double startS, double durationS, List<ChannelStatistics> levels) {
    /**
     * Summarises a channel's finite values, in µV if it is EEG with a stated unit. With no finite value, the statistics
     * are NaN.
     */
    public record ChannelStatistics(
            String label, Optional<Sensor> sensor, String unit, double mean, double std, long missing) {}

    public static StreamSummary of(Recording recording, int stream) {
        StreamSpec spec = recording.streams().get(stream);
        Accumulator[] accumulators =
                Stream.generate(Accumulator::new).limit(spec.channels().size()).toArray(Accumulator[]::new);
        long samples = 0;
        double startS = 0;
        double endS = 0;
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); samples++) {
            startS = samples == 0 ? cursor.timeS() : startS;
            endS = cursor.timeS() + (spec.rateHz() > 0 ? 1 / spec.rateHz() : 0);
            double[] values = cursor.values();
            for (int i = 0; i < values.length; i++) {
                accumulators[i].add(values[i]);
            }
        }
        List<ChannelStatistics> levels = new ArrayList<>();
        List<Optional<Sensor>> sensors = spec.sensors();
        for (int i = 0; i < accumulators.length; i++) {
            levels.add(
                    accumulators[i].statistics(sensors.get(i), spec.channels().get(i), samples));
        }
        return new StreamSummary(spec, samples, startS, endS - startS, levels);
    }

    /**
     * Sums relative to the first value, so that an electrode's large offset does not cost precision in its small
     * signal.
     */
    private static final class Accumulator {
        private long count;
        private double origin;
        private double sum;
        private double squares;

        void add(double value) {
            if (Double.isFinite(value)) {
                origin = count++ == 0 ? value : origin;
                sum += value - origin;
                squares += (value - origin) * (value - origin);
            }
        }

        ChannelStatistics statistics(Optional<Sensor> sensor, Channel channel, long samples) {
            Optional<PhysicalQuantity.Conversion> toMicrovolts = PhysicalQuantity.parse(channel.unit())
                    .filter(unit ->
                            unit.quantity() == PhysicalQuantity.VOLTAGE && sensor.equals(Optional.of(Sensor.EEG)));
            double factor =
                    toMicrovolts.map(PhysicalQuantity.Conversion::factor).orElse(1.0);
            String unit = toMicrovolts.isPresent() ? PhysicalQuantity.VOLTAGE.unit() : channel.unit();
            double shift = sum / count;
            double std = Math.sqrt(Math.max(0, squares / count - shift * shift));
            return new ChannelStatistics(
                    channel.label(), sensor, unit, factor * (origin + shift), factor * std, samples - count);
        }
    }
}
