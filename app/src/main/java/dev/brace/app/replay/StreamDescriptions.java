package dev.brace.app.replay;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Builds the descriptions that a recording's streams get when they are published over LSL or saved as XDF. */
final class StreamDescriptions {
    private StreamDescriptions() {}

    /**
     * Describes a numeric stream. Types that the file does not state are filled in, because other programs choose
     * streams by type.
     */
    static StreamInfo numeric(Recording recording, int stream, SampleFormat format) {
        StreamSpec spec = recording.streams().get(stream);
        List<Channel> channels = new ArrayList<>(spec.channels());
        List<Optional<Sensor>> sensors = spec.sensors();
        for (int c = 0; c < channels.size(); c++) {
            if (channels.get(c).type().isEmpty()) {
                channels.set(c, channels.get(c).withType(typeOf(sensors.get(c))));
            }
        }
        String type = spec.type().isEmpty()
                ? typeOf(Arrays.stream(Sensor.values())
                        .filter(sensor -> spec.channelsOf(sensor).length > 0)
                        .findFirst())
                : spec.type();
        String name = spec.name().isBlank() ? type : spec.name();
        return StreamInfo.of(new StreamSpec(name, type, spec.rateHz(), channels), format, "brace-" + stream);
    }

    static StreamInfo markers(Recording recording) {
        String owner = recording.streams().isEmpty()
                ? "Replayed"
                : recording.streams().get(0).name();
        return StreamInfo.markers(owner + " markers", "brace-markers");
    }

    private static String typeOf(Optional<Sensor> sensor) {
        return sensor.map(Sensor::type).orElse(Channel.OTHER_TYPE);
    }
}
