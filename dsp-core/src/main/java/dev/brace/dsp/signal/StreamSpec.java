package dev.brace.dsp.signal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A numeric stream, live or recorded.
 *
 * @param type the content type in LSL's sense, such as {@code EEG}; empty when the source states none
 * @param rateHz the nominal rate; 0 when irregular
 */
public record StreamSpec(String name, String type, double rateHz, List<Channel> channels) {
    public StreamSpec {
        channels = List.copyOf(channels);
    }

    public StreamSpec withChannels(List<Channel> newChannels) {
        return new StreamSpec(name, type, rateHz, newChannels);
    }

    /** Returns the sensor of each channel, or nothing for a channel such as a counter, a muscle or a position. */
    public List<Optional<Sensor>> sensors() {
        return IntStream.range(0, channels.size())
                .mapToObj(new SensorRecogniser(this)::sensorOf)
                .toList();
    }

    /** Returns the indices of the channels that belong to a sensor, which leaves out counters, batteries and triggers.
     */
    public int[] channelsOf(Sensor sensor) {
        List<Optional<Sensor>> sensors = sensors();
        return IntStream.range(0, channels.size())
                .filter(i -> sensors.get(i).equals(Optional.of(sensor)))
                .toArray();
    }
}
