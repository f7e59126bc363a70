package dev.brace.app.survey;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.lsl.StreamInfo;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a survey saw of one stream.
 *
 * @param stream as the daemon would read it
 * @param measuredHz NaN if too few samples came
 * @param lossShare of the samples that were due; NaN if there is no rate to go by
 * @param channels those that Brace could decide on
 * @param events how often each marker or trigger came
 */
public record StreamReport(
        StreamInfo stream,
        Optional<DeviceProfile> profile,
        long samples,
        double measuredHz,
        double lossShare,
        List<ChannelHealth> channels,
        Map<String, Integer> events,
        List<String> warnings) {

    /**
     * A channel's state is {@code good}, {@code flat}, {@code railed}, {@code noisy}, {@code hum}, {@code
     * not_a_number} or {@code unknown}.
     */
    public record ChannelHealth(Channel channel, Sensor sensor, String state) {
        public boolean isGood() {
            return state.equals("good");
        }
    }
}
