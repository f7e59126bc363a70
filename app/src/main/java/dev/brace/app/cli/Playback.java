package dev.brace.app.cli;

import dev.brace.app.replay.Player;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.lsl.Lsl;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code replay} and {@code simulate} share: publishing a recording, and saying so. */
final class Playback {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(names = "--wait", description = "Start once something has subscribed, so that it misses nothing.")
    boolean wait;

    @Mixin
    LslOptions lslOptions = new LslOptions();

    void play(Recording recording, double fromS, double durationS, boolean loop) throws InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        try (Lsl lsl = lslOptions.open();
                Player player = new Player(lsl, recording)) {
            player.streams().forEach(stream -> err.println("Publishing " + stream.summary()));
            if (wait) {
                err.println("Waiting for a subscriber.");
                err.flush();
                player.awaitConsumer();
            }
            player.play(fromS, durationS, loop, zeroS -> {
                err.printf(Locale.ROOT, "Playing; the recording's zero is at LSL time %.6f. Ctrl-C stops.%n", zeroS);
                err.flush();
            });
        }
    }
}
