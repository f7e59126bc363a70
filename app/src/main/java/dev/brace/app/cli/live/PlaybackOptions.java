package dev.brace.app.cli.live;

import dev.brace.app.replay.LslPlayer;
import dev.brace.app.simulator.fault.Fault;
import dev.brace.app.simulator.fault.FaultInjectingLsl;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.lsl.Lsl;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Declares the options that {@code replay} and {@code simulate} share, and publishes their recording over LSL with
 * progress messages.
 */
final class PlaybackOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(names = "--wait", description = "Start once something has subscribed, so that it misses nothing.")
    boolean wait;

    @Option(
            names = "--fault",
            paramLabel = "KIND[:TARGET][=SIZE][@S][+S]",
            converter = FaultConverter.class,
            description =
                    "Inject a fault, as in crash@20+3 or stall:imu@30+2. May be repeated. docs/simulator.md lists the kinds.")
    List<Fault> faults = new ArrayList<>();

    @Mixin
    LslOptions lslOptions = new LslOptions();

    static final class FaultConverter implements CommandLine.ITypeConverter<Fault> {
        @Override
        public Fault convert(String text) {
            try {
                return Fault.parse(text);
            } catch (BadInputException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }

    void play(Recording recording, double fromS, double durationS, boolean loop) throws InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        try (Lsl lsl = new FaultInjectingLsl(lslOptions.open(), faults, 1);
                LslPlayer player = new LslPlayer(lsl, recording)) {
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
