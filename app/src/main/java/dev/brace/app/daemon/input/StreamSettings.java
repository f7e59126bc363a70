package dev.brace.app.daemon.input;

import dev.brace.dsp.signal.Labels;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.List;

/**
 * The operator's settings for which streams the inputs read, and how.
 *
 * @param names the names of the only streams to consider; empty for all
 * @param searchHint tells the operator where streams are searched for, when one is not found
 * @param maxAge a sample older than this is not acted on
 */
public record StreamSettings(List<String> names, String searchHint, List<StreamOverrides> overrides, Duration maxAge) {
    boolean allows(StreamInfo stream) {
        return !stream.isMarkers()
                && (names.isEmpty()
                        || names.stream()
                                .anyMatch(name -> Labels.normalise(name).equals(Labels.normalise(stream.name()))));
    }
}
