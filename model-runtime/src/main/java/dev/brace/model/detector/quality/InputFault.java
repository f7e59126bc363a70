package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Channel;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The most recent fault of one input. The detector thread sets it without allocating, and other threads describe it.
 */
public final class InputFault {
    private static final int MAX_CHANNELS_NAMED = 12;

    private final List<Channel> channels;
    private final boolean[] faultyChannels;
    private double measurement;
    private volatile SignalCondition condition = SignalCondition.SETTLING;

    public InputFault(List<Channel> channels) {
        this.channels = channels;
        faultyChannels = new boolean[channels.size()];
    }

    /** Marks whether a channel is at fault. Call this before {@link #set}. */
    void markChannel(int channel, boolean atFault) {
        faultyChannels[channel] = atFault;
    }

    /** Sets the fault, with the measurement that its description quotes. */
    public void set(SignalCondition found, double measured) {
        measurement = measured;
        condition = found;
    }

    /** Returns {@link SignalCondition#SETTLING} if there has been no fault. */
    public SignalCondition condition() {
        return condition;
    }

    public String describe() {
        return switch (condition) {
            case SETTLING, HEALTHY -> "";
            case NOT_A_NUMBER -> "values that are not numbers on " + names();
            case FLAT -> "flat or railed: " + names();
            case REPEATING -> "the same samples arrive again and again; restart the device and its program";
            case POP -> "a pop on " + names();
            case NOISY -> "far noisier than in the calibration: " + names();
            case WRONG_SIZE ->
                String.format(
                        Locale.ROOT,
                        "the signal is %.2g times its size in the calibration; check the sensor, its unit, and that the stream states the unit",
                        measurement);
            case GAP -> "a gap or a jump in the time stamps";
            case LOSSY -> String.format(Locale.ROOT, "%.0f %% of the samples are being lost", 100 * measurement);
            case NO_STRIDES ->
                "too few strides to classify: the person is not walking, or the force or the EEG is faulty";
            case OVERDUE -> "the gait model gives no result in time";
            case DISPLACED -> "the sensor has come off or turned; put it back as it was in the calibration";
            case INSENSITIVE ->
                "the background noise would hide most slips; check the cap, its cable and the reference electrode";
            case STUCK ->
                "the score is stuck over its threshold; check the sensor, or calibrate on this kind of movement";
            case UNLOADED -> "the plate is unloaded";
            case OFF_FEET ->
                String.format(
                        Locale.ROOT, "the centre of pressure is at %.0f cm, outside the feet's limits", measurement);
        };
    }

    private String names() {
        return names(channels, faultyChannels);
    }

    /** Lists the marked channels' labels for a message. */
    static String names(List<Channel> channels, boolean[] marked) {
        List<String> names = IntStream.range(0, marked.length)
                .filter(c -> marked[c])
                .mapToObj(c -> channels.get(c).label().isBlank()
                        ? "channel " + (c + 1)
                        : channels.get(c).label())
                .toList();
        return names.size() <= MAX_CHANNELS_NAMED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MAX_CHANNELS_NAMED)) + " and "
                        + (names.size() - MAX_CHANNELS_NAMED) + " more";
    }
}
