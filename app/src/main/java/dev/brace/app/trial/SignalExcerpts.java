package dev.brace.app.trial;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts the scores and a few channels out of a recording, round chosen times. */
public final class SignalExcerpts {
    /** An excerpt reaches this far to each side of its time. */
    public static final double REACH_S = 1;

    /** Each point is the mean over this time, which removes most mains hum and keeps an N1. */
    public static final double BIN_S = 0.02;

    private static final int BINS = (int) Math.round(2 * REACH_S / BIN_S);
    private static final int BODY_CHANNELS = 3;

    /** One channel round one time. A bin without samples is NaN. */
    public record Row(String name, String unit, double[] values) {}

    private SignalExcerpts() {}

    /** Returns the rows for each of the times. */
    public static List<List<Row>> around(Recording recording, double[] timesS) {
        List<List<Row>> excerpts =
                Stream.<List<Row>>generate(ArrayList::new).limit(timesS.length).toList();
        for (int stream = 0; timesS.length > 0 && stream < recording.streams().size(); stream++) {
            int[] channels = shownChannels(recording.streams().get(stream));
            if (channels.length > 0) {
                addRows(recording, stream, channels, timesS, excerpts);
            }
        }
        return excerpts;
    }

    private static void addRows(
            Recording recording, int stream, int[] channels, double[] timesS, List<List<Row>> excerpts) {
        double[][][] sums = new double[timesS.length][channels.length][BINS];
        int[][] counts = new int[timesS.length][BINS];
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
            for (int t = 0; t < timesS.length; t++) {
                double bin = (cursor.timeS() - timesS[t] + REACH_S) / BIN_S;
                if (bin >= 0 && bin < BINS) {
                    counts[t][(int) bin]++;
                    for (int c = 0; c < channels.length; c++) {
                        sums[t][c][(int) bin] += cursor.values()[channels[c]];
                    }
                }
            }
        }
        StreamSpec spec = recording.streams().get(stream);
        for (int t = 0; t < timesS.length; t++) {
            for (int c = 0; c < channels.length; c++) {
                double[] sum = sums[t][c];
                int[] count = counts[t];
                Channel channel = spec.channels().get(channels[c]);
                String name = isScore(spec)
                        ? spec.name().replaceFirst("Brace score ([^(]*) .*", "$1 score")
                        : channel.label();
                excerpts.get(t)
                        .add(new Row(
                                name,
                                channel.unit(),
                                IntStream.range(0, BINS)
                                        .mapToDouble(bin -> sum[bin] / count[bin])
                                        .toArray()));
            }
        }
    }

    /** Chooses a score, or else Cz or the first electrode, and the first channels of each body sensor. */
    private static int[] shownChannels(StreamSpec spec) {
        if (isScore(spec)) {
            return new int[] {0};
        }
        IntStream vertex = Arrays.stream(spec.channelsOf(Sensor.EEG))
                .boxed()
                .min(Comparator.comparing(
                        c -> !Labels.channelKey(spec.channels().get(c).label()).equals("cz")))
                .stream()
                .mapToInt(c -> c);
        return IntStream.concat(
                        vertex,
                        Stream.of(Sensor.FORCE, Sensor.IMU)
                                .flatMapToInt(sensor ->
                                        Arrays.stream(spec.channelsOf(sensor)).limit(BODY_CHANNELS)))
                .toArray();
    }

    private static boolean isScore(StreamSpec spec) {
        return spec.name().startsWith("Brace score ");
    }
}
