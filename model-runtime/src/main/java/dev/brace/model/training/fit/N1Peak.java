package dev.brace.model.training.fit;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.model.Model;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The N1 in the average over events, which is its most negative point near the vertex.
 *
 * @param position the channel's index among the source's channels
 * @param step the peak's time after the onset, in the filtered signal
 * @param errorMicrovolts the standard error of its amplitude
 */
public record N1Peak(String channel, int position, int step, double microvolts, double errorMicrovolts) {
    /** The N1 peaks at 90 to 200 ms, and the filters add about 10 ms. */
    private static final int FIRST_STEP = 10;

    private static final int LAST_STEP = 21;
    private static final Set<String> VERTEX = Set.of("cz", "fcz", "fc1", "fc2", "c1", "c2");

    public static N1Peak find(InputSeries eeg, List<Channel> channels, int[] onsets) {
        int[] near = IntStream.range(0, channels.size())
                .filter(c -> VERTEX.contains(Labels.channelKey(channels.get(c).label())))
                .toArray();
        int[] searched =
                near.length > 0 ? near : IntStream.range(0, channels.size()).toArray();
        float[] mean = eeg.average(onsets, 0, LAST_STEP + 1);
        int deepest = IntStream.rangeClosed(FIRST_STEP, LAST_STEP)
                .flatMap(step -> Arrays.stream(searched).map(c -> step * channels.size() + c))
                .reduce((a, b) -> mean[b] < mean[a] ? b : a)
                .orElseThrow();
        int step = deepest / channels.size();
        int channel = deepest % channels.size();
        return new N1Peak(
                channels.get(channel).label(), channel, step, mean[deepest], eeg.standardError(onsets, step, channel));
    }

    public String describe() {
        return String.format(
                Locale.ROOT,
                "The averaged N1 is %.1f ± %.1f µV at %s, %d ms after the onset (filtered and referenced).",
                microvolts,
                errorMicrovolts,
                channel,
                step * 1000 / Model.RATE_HZ);
    }
}
