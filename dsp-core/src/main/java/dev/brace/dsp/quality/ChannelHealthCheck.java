package dev.brace.dsp.quality;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Keeps the last two seconds of a stream's sensor channels, and assesses each channel's health from them. */
public final class ChannelHealthCheck {
    private static final double HISTORY_S = 2;
    private static final double MIN_DURATION_S = 0.9;
    private static final int MAX_VALUES = 1 << 22;
    /** This rate is assumed for a stream that states none. */
    private static final double ASSUMED_HZ = 100;

    private final StreamSpec spec;
    private final int[] channelIndices;
    private final double[][] ringBuffers;
    private final int length;
    private long count;

    public ChannelHealthCheck(StreamSpec spec) {
        this.spec = spec;
        channelIndices = Arrays.stream(Sensor.values())
                .flatMapToInt(sensor -> Arrays.stream(spec.channelsOf(sensor)))
                .toArray();
        length = (int) Math.max(2, Math.min(HISTORY_S * rateHz(), MAX_VALUES / (channelIndices.length + 1.0)));
        ringBuffers = new double[channelIndices.length][length];
    }

    public void push(double[] values) {
        int at = (int) (count++ % length);
        for (int c = 0; c < channelIndices.length; c++) {
            ringBuffers[c][at] = values[channelIndices[c]];
        }
    }

    /** Returns each channel's health, in the order EEG, force, IMU. */
    public List<ChannelHealth> assess() {
        boolean enough = count >= Math.max(2, Math.min(length, MIN_DURATION_S * rateHz()));
        double[][] values = IntStream.range(0, channelIndices.length)
                .mapToObj(this::scaledInTimeOrder)
                .toArray(double[][]::new);
        String[] states = Arrays.stream(values)
                .map(one -> enough ? basicState(one) : "unknown")
                .toArray(String[]::new);
        int[] electrodes = IntStream.range(0, spec.channelsOf(Sensor.EEG).length)
                .filter(c -> enough
                        && spec.rateHz() > 0
                        && length >= rateHz()
                        && Arrays.stream(values[c]).allMatch(Double::isFinite))
                .toArray();
        if (electrodes.length > 0) {
            List<ElectrodeContact> contacts = ElectrodeContact.assess(
                    Arrays.stream(electrodes).mapToObj(c -> values[c]).toArray(double[][]::new), spec.rateHz());
            for (int e = 0; e < electrodes.length; e++) {
                states[electrodes[e]] = contacts.get(e).id();
            }
        }
        List<Optional<Sensor>> sensors = spec.sensors();
        return IntStream.range(0, channelIndices.length)
                .mapToObj(c -> new ChannelHealth(
                        spec.channels().get(channelIndices[c]),
                        sensors.get(channelIndices[c]).orElseThrow(),
                        states[c]))
                .toList();
    }

    private double rateHz() {
        return spec.rateHz() > 0 ? spec.rateHz() : ASSUMED_HZ;
    }

    private double[] scaledInTimeOrder(int c) {
        double factor = PhysicalQuantity.factor(spec.channels().get(channelIndices[c]));
        return LongStream.range(Math.max(0, count - length), count)
                .mapToDouble(i -> factor * ringBuffers[c][(int) (i % length)])
                .toArray();
    }

    private static String basicState(double[] values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            return ChannelHealth.NOT_A_NUMBER;
        }
        return (RowMatrices.isConstant(values) ? ElectrodeContact.FLAT : ElectrodeContact.GOOD).id();
    }
}
