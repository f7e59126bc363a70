package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Channel;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The latest fault of one input. The detector thread notes it without allocating; other threads put it into words. */
public final class InputFault {
    private static final int CHANNELS_NAMED = 12;

    private final List<Channel> channels;
    private final boolean[] blamed;
    private double measure;
    private volatile SignalCondition fault = SignalCondition.SETTLING;

    public InputFault(List<Channel> channels) {
        this.channels = channels;
        blamed = new boolean[channels.size()];
    }

    /** Says, before {@link #note}, whether a channel is at fault. */
    void blame(int channel, boolean atFault) {
        blamed[channel] = atFault;
    }

    /** Notes a fault, with the figure that its words quote. */
    public void note(SignalCondition found, double measured) {
        measure = measured;
        fault = found;
    }

    /** {@link SignalCondition#SETTLING} if there has been none. */
    public SignalCondition fault() {
        return fault;
    }

    public String describe() {
        return switch (fault) {
            case SETTLING, HEALTHY -> "";
            case NOT_A_NUMBER -> "values that are not numbers on " + names();
            case FLAT -> "flat or railed: " + names();
            case POP -> "a pop on " + names();
            case NOISY -> "far noisier than in the calibration: " + names();
            case WRONG_SIZE ->
                String.format(
                        Locale.ROOT,
                        "the signal is %.2g times its size in the calibration; check its unit, and that the stream states it",
                        measure);
            case GAP -> "a gap or a jump in the time stamps";
            case LOSSY -> String.format(Locale.ROOT, "%.0f %% of the samples are being lost", 100 * measure);
            case NO_STRIDES ->
                "too few strides to judge: the person is not walking, or the force or the EEG is unsound";
            case OVERDUE -> "the gait model gives no verdict in time";
            case UNLOADED -> "the plate is unloaded";
            case OFF_FEET ->
                String.format(Locale.ROOT, "the centre of pressure is at %.0f cm, outside the feet's limits", measure);
        };
    }

    private String names() {
        List<String> names = IntStream.range(0, blamed.length)
                .filter(c -> blamed[c])
                .mapToObj(c -> channels.get(c).label().isBlank()
                        ? "channel " + (c + 1)
                        : channels.get(c).label())
                .toList();
        return names.size() <= CHANNELS_NAMED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, CHANNELS_NAMED)) + " and " + (names.size() - CHANNELS_NAMED)
                        + " more";
    }
}
