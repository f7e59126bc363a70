package dev.brace.dsp.signal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Holds some channels of one stream entirely in memory, for an offline analysis.
 *
 * @param timesS each sample's time in its recording
 * @param values the samples of each channel
 */
public record Signal(List<Channel> channels, double rateHz, double[] timesS, double[][] values) {
    /** The limit is 800 MB, which is 25 minutes of 64 channels at 1000 Hz. */
    public static final int MAX_VALUES = 100_000_000;

    /**
     * Reads a sensor's channels from the stream that has the most of them. Where a unit is stated, values are converted
     * to µV, N, Nm, m/s^2 or deg/s.
     */
    public static Signal read(Recording recording, Sensor sensor) {
        int streamIndex = recording
                .streamWithMostChannels(sensor)
                .orElseThrow(() -> new BadInputException(recording.name() + " has no " + sensor.id()
                        + " channels. 'brace inspect' shows what it holds."));
        return read(recording, streamIndex, recording.streams().get(streamIndex).channelsOf(sensor));
    }

    /** Reads any channels of any stream, with the same unit conversion. */
    public static Signal read(Recording recording, int stream, int[] channelIndices) {
        StreamSpec spec = recording.streams().get(stream);
        int samples = 0;
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
            if ((long) ++samples * channelIndices.length > MAX_VALUES) {
                throw new BadInputException(
                        recording.name()
                                + " has over 100 million values, which is more than a study holds in memory. Use a shorter recording.");
            }
        }
        if (samples < 2 || !(spec.rateHz() > 0)) {
            throw new BadInputException("stream '" + spec.name() + "' of " + recording.name()
                    + " has no samples or no rate. 'brace inspect' shows what it holds.");
        }
        List<Channel> stated =
                Arrays.stream(channelIndices).mapToObj(spec.channels()::get).toList();
        double[] factors = stated.stream().mapToDouble(PhysicalQuantity::factor).toArray();
        double[] timesS = new double[samples];
        double[][] values = new double[channelIndices.length][samples];
        SampleCursor cursor = recording.samples(stream);
        for (int i = 0; i < samples && cursor.next(); i++) {
            timesS[i] = cursor.timeS();
            for (int c = 0; c < channelIndices.length; c++) {
                values[c][i] = factors[c] * cursor.values()[channelIndices[c]];
            }
        }
        return new Signal(stated.stream().map(Signal::inStandardUnit).toList(), spec.rateHz(), timesS, values);
    }

    public int samples() {
        return timesS.length;
    }

    public List<String> labels() {
        return channels.stream().map(Channel::label).toList();
    }

    /** Returns the index of the channel with this label, in any spelling. */
    public OptionalInt findChannel(String label) {
        return IntStream.range(0, channels.size())
                .filter(c -> Labels.channelKey(channels.get(c).label()).equals(Labels.channelKey(label)))
                .findFirst();
    }

    /** Returns the index of the sample nearest a time. */
    public int indexAt(double timeS) {
        int found = Arrays.binarySearch(timesS, timeS);
        int after = Math.min(found >= 0 ? found : -found - 1, samples() - 1);
        return after > 0 && timeS - timesS[after - 1] < timesS[after] - timeS ? after - 1 : after;
    }

    /** Returns a signal with the same channels and times, and new values. */
    public Signal withValues(double[][] newValues) {
        return new Signal(channels, rateHz, timesS, newValues);
    }

    /** Returns a signal of these channels. Their sample arrays are shared, not copied. */
    public Signal pickChannels(int... picked) {
        return new Signal(
                Arrays.stream(picked).mapToObj(channels::get).toList(),
                rateHz,
                timesS,
                Arrays.stream(picked).mapToObj(c -> values[c]).toArray(double[][]::new));
    }

    private static Channel inStandardUnit(Channel channel) {
        return new Channel(
                channel.label(),
                channel.type(),
                PhysicalQuantity.parse(channel.unit())
                        .map(known -> known.quantity().unit())
                        .orElse(channel.unit()));
    }
}
