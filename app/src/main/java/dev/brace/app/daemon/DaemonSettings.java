package dev.brace.app.daemon;

import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.app.daemon.input.StreamSettings;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Ports;
import dev.brace.model.Model;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.Rule;
import dev.brace.model.detector.body.BodyChannels;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The daemon's settings.
 *
 * @param maxAge a sample older than this is not acted on
 * @param streams the names of the only streams to consider; empty for all
 * @param searchHint tells the operator where streams are searched for, when one is not found
 * @param recordingFolder where to record, if anywhere
 * @param spin whether the detector thread keeps a core busy rather than sleep between samples
 * @param rules the rules that raise instability alerts, whichever model is loaded
 * @param excludedElectrodes returns the labels that a model must do without, or throws a {@code BadInputException} if
 *     it cannot
 */
public record DaemonSettings(
        Engine engine,
        AlertSettings alerts,
        Duration maxAge,
        List<String> streams,
        String searchHint,
        List<StreamOverrides> overrides,
        Optional<RecordingFolder> recordingFolder,
        boolean spin,
        List<Rule> rules,
        Function<Model, List<String>> excludedElectrodes,
        BodyChannels bodyChannels) {
    /** The default is longer than the 100 ms chunks in which some amplifiers deliver. */
    public static final Duration DEFAULT_MAX_AGE = Duration.ofMillis(200);

    public DaemonSettings {
        streams = List.copyOf(streams);
        overrides = List.copyOf(overrides);
    }

    /** Makes settings for a daemon that records nothing and listens only on loopback. */
    public DaemonSettings(Engine engine, Ports ports, Duration maxAge, List<String> streams, String searchHint) {
        this(
                engine,
                AlertSettings.local(ports),
                maxAge,
                streams,
                searchHint,
                List.of(),
                Optional.empty(),
                false,
                List.of(),
                model -> List.of(),
                BodyChannels.NONE);
    }

    StreamSettings streamSettings() {
        return new StreamSettings(streams, searchHint, overrides, maxAge);
    }
}
