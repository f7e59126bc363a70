package dev.brace.app.survey;

import dev.brace.dsp.quality.ElectrodeContact;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The last two seconds of a stream's sensor channels, and what they show of each. */
final class RecentSamples {
    private static final double KEPT_S = 2;
    private static final double LEAST_S = 0.9;
    private static final int MAX_VALUES = 1 << 22;
    /** Stands in for the rate of a stream that states none. */
    private static final double ASSUMED_HZ = 100;

    private final StreamSpec spec;
    private final int[] positions;
    private final double[][] rings;
    private final int length;
    private long count;

    RecentSamples(StreamSpec spec) {
        this.spec = spec;
        positions = Arrays.stream(Sensor.values())
                .flatMapToInt(sensor -> Arrays.stream(spec.channelsOf(sensor)))
                .toArray();
        length = (int) Math.max(2, Math.min(KEPT_S * rateHz(), MAX_VALUES / (positions.length + 1.0)));
        rings = new double[positions.length][length];
    }

    void push(double[] values) {
        int at = (int) (count++ % length);
        for (int c = 0; c < positions.length; c++) {
            rings[c][at] = values[positions[c]];
        }
    }

    /** EEG first, then force, then IMU. */
    List<StreamReport.ChannelHealth> health() {
        boolean enough = count >= Math.max(2, Math.min(length, LEAST_S * rateHz()));
        double[][] values =
                IntStream.range(0, positions.length).mapToObj(this::inOrder).toArray(double[][]::new);
        String[] states = Arrays.stream(values)
                .map(one -> enough ? plainState(one) : "unknown")
                .toArray(String[]::new);
        int[] electrodes = IntStream.range(0, spec.channelsOf(Sensor.EEG).length)
                .filter(c -> enough
                        && spec.rateHz() > 0
                        && length >= rateHz()
                        && Arrays.stream(values[c]).allMatch(Double::isFinite))
                .toArray();
        if (electrodes.length > 0) {
            List<ElectrodeContact> contacts = ElectrodeContact.judge(
                    Arrays.stream(electrodes).mapToObj(c -> values[c]).toArray(double[][]::new), spec.rateHz());
            for (int e = 0; e < electrodes.length; e++) {
                states[electrodes[e]] = contacts.get(e).id();
            }
        }
        return IntStream.range(0, positions.length)
                .mapToObj(c -> {
                    Channel channel = spec.channels().get(positions[c]);
                    return new StreamReport.ChannelHealth(
                            channel, Sensor.of(spec.type(), channel).orElseThrow(), states[c]);
                })
                .toList();
    }

    private double rateHz() {
        return spec.rateHz() > 0 ? spec.rateHz() : ASSUMED_HZ;
    }

    private double[] inOrder(int c) {
        double factor = PhysicalQuantity.factor(spec.channels().get(positions[c]));
        return LongStream.range(Math.max(0, count - length), count)
                .mapToDouble(i -> factor * rings[c][(int) (i % length)])
                .toArray();
    }

    private static String plainState(double[] values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            return "not_a_number";
        }
        return Arrays.stream(values).allMatch(value -> value == values[0]) ? "flat" : "good";
    }
}
