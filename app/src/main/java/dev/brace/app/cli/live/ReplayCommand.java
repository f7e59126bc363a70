package dev.brace.app.cli.live;

import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.dsp.signal.Recording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Publishes a recording as LSL streams, at its real rate.",
        footer = {"", "Example:", "  brace replay trial.xdf --wait --from 30 --duration 120"})
public final class ReplayCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "XDF, BrainVision, EDF, BDF, EEGLAB, MAT, C3D, CSV or TSV.")
    @SuppressWarnings("NullAway.Init")
    Path file;

    @Option(names = "--from", paramLabel = "S", description = "Start this many seconds in.")
    double fromS;

    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = SecondsConverter.class,
            description = "Stop after this many seconds. Default: at the end.")
    Duration duration = SecondsConverter.FOREVER;

    @Option(names = "--loop", description = "Start again at the end.")
    boolean loop;

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    PlaybackOptions playback = new PlaybackOptions();

    @Override
    public Integer call() throws InterruptedException {
        if (!(fromS >= 0 && Double.isFinite(fromS))) {
            throw new ParameterException(spec.commandLine(), "--from must be 0 or more seconds.");
        }
        try (Recording recording = recordingOptions.open(file)) {
            playback.play(recording, fromS, duration.toNanos() / 1e9, loop);
        }
        return 0;
    }
}
