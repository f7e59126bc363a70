package dev.brace.model;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The channels of one stream that a network reads, and how they are referenced and filtered.
 *
 * @param stream the stream's name in the calibration
 * @param named whether the name must match, because the calibration had several streams of this sensor
 * @param settlingSteps how many steps pass between a start or a fault and the first decision
 */
public record ChannelSelection(
        Sensor sensor,
        String stream,
        boolean named,
        List<Channel> channels,
        boolean commonAverage,
        List<FilterSpec> filters,
        int settlingSteps) {
    /** An EEG's filters and adaptive stages need this long. Every input of format 1 waits as long. */
    public static final int SLOW_SETTLING_STEPS = Model.RATE_HZ;

    /** A body sensor waits little longer than one window, because a trial may begin just before its event. */
    public static final int QUICK_SETTLING_STEPS = Model.WINDOW_STEPS + 5;

    private static final double MIN_RATE_HZ = 40;
    private static final double MAX_RATE_HZ = 100_000;

    public ChannelSelection {
        // Format 1 stores no settling time.
        settlingSteps = settlingSteps == 0 ? SLOW_SETTLING_STEPS : settlingSteps;
        if (settlingSteps < Model.WINDOW_STEPS || settlingSteps > SLOW_SETTLING_STEPS) {
            throw new IllegalArgumentException("the settling time is out of range");
        }
    }

    /** Selects channels that settle slowly. */
    public ChannelSelection(
            Sensor sensor,
            String stream,
            boolean named,
            List<Channel> channels,
            boolean commonAverage,
            List<FilterSpec> filters) {
        this(sensor, stream, named, channels, commonAverage, filters, SLOW_SETTLING_STEPS);
    }

    /** Returns whether decisions begin before a filter could forget its first sample. */
    public boolean settlesQuickly() {
        return settlingSteps < SLOW_SETTLING_STEPS;
    }

    /**
     * Returns the index of the stream to read, or nothing if this sensor is absent. A stream that is there but does not
     * fit is an error.
     */
    public OptionalInt find(List<StreamSpec> streams) {
        int[] offered = IntStream.range(0, streams.size())
                .filter(i -> streams.get(i).channelsOf(sensor).length > 0
                        || missing(streams.get(i)).isEmpty())
                .filter(i -> !named || streams.get(i).name().equals(stream))
                .toArray();
        if (offered.length == 0) {
            return OptionalInt.empty();
        }
        int[] fitting = Arrays.stream(offered)
                .filter(i -> missing(streams.get(i)).isEmpty())
                .toArray();
        int[] sameName = Arrays.stream(fitting)
                .filter(i -> streams.get(i).name().equals(stream))
                .toArray();
        int[] best = sameName.length > 0 ? sameName : fitting;
        if (best.length > 1) {
            throw new BadInputException("several " + sensor.id() + " streams fit the model: "
                    + Arrays.stream(best)
                            .mapToObj(i -> "'" + streams.get(i).name() + "'")
                            .collect(Collectors.joining(", "))
                    + ". Stop all but the one that the participant wears.");
        }
        int chosen = best.length == 1 ? best[0] : offered[0];
        positions(streams.get(chosen));
        return OptionalInt.of(chosen);
    }

    /** Returns each channel's position in a stream, whatever their order or spelling there. */
    public int[] positions(StreamSpec spec) {
        List<String> missing = missing(spec);
        if (!missing.isEmpty()) {
            throw new BadInputException("stream '" + spec.name() + "' lacks the " + sensor.id() + " channels "
                    + String.join(", ", missing) + "; it has "
                    + spec.channels().stream().map(Channel::label).collect(Collectors.joining(", "))
                    + ". Use the set-up of the calibration, or train on this one.");
        }
        if (!(spec.rateHz() >= MIN_RATE_HZ && spec.rateHz() <= MAX_RATE_HZ)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "stream '%s' states a rate of %.4g Hz, and Brace needs %.0f to %.0f Hz. Set the right rate.",
                    spec.name(),
                    spec.rateHz(),
                    MIN_RATE_HZ,
                    MAX_RATE_HZ));
        }
        return locate(spec);
    }

    private List<String> missing(StreamSpec spec) {
        int[] positions = locate(spec);
        return IntStream.range(0, positions.length)
                .filter(c -> positions[c] < 0)
                .mapToObj(c -> channels.get(c).label())
                .toList();
    }

    /**
     * Returns the sensor's channels, and then any others that are described exactly as in the calibration. An earlier
     * version may have trained on a channel that no longer counts as this sensor's.
     */
    private int[] candidates(StreamSpec spec) {
        Set<Channel> calibrated = new HashSet<>(channels);
        IntStream unchanged = IntStream.range(0, spec.channels().size()).filter(c -> {
            Channel channel = spec.channels().get(c);
            return calibrated.contains(channel.type().equals(Channel.OTHER_TYPE) ? channel.withType("") : channel);
        });
        return IntStream.concat(Arrays.stream(spec.channelsOf(sensor)), unchanged)
                .distinct()
                .toArray();
    }

    /** Channels that share a label, or have none, are taken in order. */
    private int[] locate(StreamSpec spec) {
        Map<String, ArrayDeque<Integer>> free = new HashMap<>();
        for (int position : candidates(spec)) {
            free.computeIfAbsent(Labels.channelKey(spec.channels().get(position).label()), key -> new ArrayDeque<>())
                    .add(position);
        }
        int[] positions = new int[channels.size()];
        for (int c = 0; c < positions.length; c++) {
            ArrayDeque<Integer> left =
                    free.get(Labels.channelKey(channels.get(c).label()));
            positions[c] = left == null || left.isEmpty() ? -1 : left.remove();
        }
        return positions;
    }
}
