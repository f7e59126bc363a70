package dev.brace.dsp.quality;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;

/** Holds a channel's state: the id of an {@link ElectrodeContact}, {@code not_a_number} or {@code unknown}. */
public record ChannelHealth(Channel channel, Sensor sensor, String state) {
    public static final String NOT_A_NUMBER = "not_a_number";

    public boolean isGood() {
        return state.equals(ElectrodeContact.GOOD.id());
    }
}
