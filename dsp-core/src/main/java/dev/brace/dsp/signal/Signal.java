package dev.brace.dsp.signal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Some channels of one stream, whole and in memory, for an offline analysis.
 *
 * @param timesS each sample's time in its recording
 * @param values for each channel, its samples
 */
public record Signal(List<Channel> channels, double rateHz, double[] timesS, double[][] values) {
    /** 800 MB: 25 minutes of 64 channels at 1000 Hz. */
    public static final int MAX_VALUES = 100_000_000;

    /**
     * A sensor's channels in the stream that has the most of them, in µV, N, Nm, m/s^2 and deg/s where a unit is
     * stated.
     */
    public static Signal read(Recording recording, Sensor sensor) {
        int widest = recording
                .widest(sensor)
                .orElseThrow(() -> new BadInputException(recording.name() + " has no " + sensor.id()
                        + " channels. 'brace inspect' shows what it holds."));
        return read(recording, widest, recording.streams().get(widest).channelsOf(sensor));
    }

    /** The same for any channels of any stream. */
    public static Signal read(Recording recording, int stream, int[] positions) {
        StreamSpec spec = recording.streams().get(stream);
        int samples = 0;
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
            if ((long) ++samples * positions.length > MAX_VALUES) {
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
                Arrays.stream(positions).mapToObj(spec.channels()::get).toList();
        double[] factors = stated.stream().mapToDouble(PhysicalQuantity::factor).toArray();
        double[] timesS = new double[samples];
        double[][] values = new double[positions.length][samples];
        SampleCursor cursor = recording.samples(stream);
        for (int i = 0; i < samples && cursor.next(); i++) {
            timesS[i] = cursor.timeS();
            for (int c = 0; c < positions.length; c++) {
                values[c][i] = factors[c] * cursor.values()[positions[c]];
            }
        }
        return new Signal(stated.stream().map(Signal::converted).toList(), spec.rateHz(), timesS, values);
    }

    public int samples() {
        return timesS.length;
    }

    public List<String> labels() {
        return channels.stream().map(Channel::label).toList();
    }

    /** The channel with this label, in any spelling. */
    public OptionalInt find(String label) {
        return IntStream.range(0, channels.size())
                .filter(c -> Labels.key(channels.get(c).label()).equals(Labels.key(label)))
                .findFirst();
    }

    /** The sample nearest a time. */
    public int indexAt(double timeS) {
        int found = Arrays.binarySearch(timesS, timeS);
        int after = Math.min(found >= 0 ? found : -found - 1, samples() - 1);
        return after > 0 && timeS - timesS[after - 1] < timesS[after] - timeS ? after - 1 : after;
    }

    /** The same channels and times. */
    public Signal with(double[][] newValues) {
        return new Signal(channels, rateHz, timesS, newValues);
    }

    /** Shares the samples of those channels. */
    public Signal pick(int... picked) {
        return new Signal(
                Arrays.stream(picked).mapToObj(channels::get).toList(),
                rateHz,
                timesS,
                Arrays.stream(picked).mapToObj(c -> values[c]).toArray(double[][]::new));
    }

    private static Channel converted(Channel channel) {
        return new Channel(
                channel.label(),
                channel.type(),
                PhysicalQuantity.parse(channel.unit())
                        .map(known -> known.quantity().unit())
                        .orElse(channel.unit()));
    }
}
