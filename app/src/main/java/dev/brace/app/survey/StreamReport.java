package dev.brace.app.survey;

import dev.brace.dsp.quality.ChannelHealth;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.lsl.StreamInfo;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Holds what a survey measured of one stream.
 *
 * @param stream the stream as the daemon would read it
 * @param measuredHz the measured rate, or NaN if too few samples arrived
 * @param lossShare the share of expected samples that were lost, or NaN if the stream states no rate
 * @param channels the channels that Brace could use for detection
 * @param events how often each marker or trigger arrived
 */
public record StreamReport(
        StreamInfo stream,
        Optional<DeviceProfile> profile,
        long samples,
        double measuredHz,
        double lossShare,
        List<ChannelHealth> channels,
        Map<String, Integer> events,
        List<String> warnings) {}
