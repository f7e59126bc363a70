package dev.brace.app.cli.live;

import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.app.client.FrameFormat;
import dev.brace.app.client.Subscription;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.JsonFrames;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileText;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.ConnectException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "listen",
        description = "Subscribes to a running daemon, and prints its alerts and changes of state.",
        footer = {"", "Examples:", "  brace listen --detail", "  brace listen --json --duration 60"})
public final class ListenCommand implements Callable<Integer> {
    /** This timeout is long enough for a daemon that was started at the same moment to begin listening. */
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    private static final DateTimeFormatter TIME_FORMAT = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Mixin
    DaemonAddressOptions daemonOptions = new DaemonAddressOptions();

    @Option(names = "--json", description = "Print one JSON object a line.")
    boolean json;

    @Option(
            names = "--detail",
            arity = "0..1",
            paramLabel = "JSON_PORT",
            fallbackValue = "7471",
            converter = PortOptions.PortConverter.class,
            description =
                    "Also print what is wrong, such as a bad electrode. This reads the daemon's JSON port instead of --port. Default: ${FALLBACK-VALUE}.")
    @Nullable
    Integer jsonPort;

    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = SecondsConverter.class,
            description = "Stop after this many seconds. Default: when the daemon stops.")
    Duration duration = SecondsConverter.FOREVER;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (jsonPort != null) {
            daemonOptions.port = jsonPort;
        }
        try (Subscription subscription = connect(jsonPort != null ? FrameFormat.JSON : FrameFormat.BINARY)) {
            long startNs = System.nanoTime();
            while (System.nanoTime() - startNs < duration.toNanos()) {
                if (!subscription.poll()) {
                    if (subscription.sawShutdown()) {
                        break;
                    }
                    throw new BadInputException("heartbeats stopped: the connection to " + daemonOptions.hostAndPort()
                            + " ended without a last 'disarmed' frame. Check that the daemon is still running.");
                }
            }
        }
        return 0;
    }

    private Subscription connect(FrameFormat format) throws InterruptedException {
        long startNs = System.nanoTime();
        long timeoutNs = Math.min(CONNECT_TIMEOUT.toNanos(), duration.toNanos());
        Optional<SharedKey> key = daemonOptions.keyOption.key();
        while (true) {
            try {
                return new Subscription(daemonOptions.address(), format, key, new PrintingListener());
            } catch (IOException e) {
                if (!(e instanceof ConnectException) || System.nanoTime() - startNs > timeoutNs) {
                    throw daemonOptions.noAnswerError(format == FrameFormat.JSON ? "--detail" : "--port", e);
                }
                Thread.sleep(100);
            }
        }
    }

    private final class PrintingListener implements Subscription.Listener {
        @Override
        public void alert(Frame frame) {
            Frame.Alert alert = frame.alert();
            String sensors = String.join(", ", Status.sensorIds(frame.status().sensors()));
            print(
                    JsonFrames.encode(frame),
                    String.format(
                            Locale.ROOT,
                            "ALERT %d: %s%s, confidence %.2f, sample at %.3f s, %.1f ms old when sent%s",
                            frame.alertId(),
                            alert.kind().id(),
                            sensors.isEmpty() ? "" : " from " + sensors,
                            alert.confidence(),
                            alert.timeS(),
                            alert.ageUs() / 1e3,
                            alert.perturbationId() == 0 ? "" : "; confirms " + alert.perturbationId()));
        }

        @Override
        public void unconfirmed(Frame frame) {
            print(
                    JsonFrames.encode(frame),
                    "no n1 followed perturbation " + frame.alert().perturbationId());
        }

        @Override
        public void status(Frame frame) {
            print(JsonFrames.encode(frame), FileText.printable(frame.status().describe()));
        }

        @Override
        public void silence() {
            print("{\"warning\":\"silence\"}", "WARNING: heartbeats stopped; treat the daemon as blind");
        }

        @Override
        public void lost(long alerts) {
            print("{\"warning\":\"lost\",\"alerts\":" + alerts + "}", "WARNING: alerts lost: " + alerts);
        }

        private void print(String asJson, String asText) {
            PrintWriter out = spec.commandLine().getOut();
            out.println(json ? asJson : TIME_FORMAT.format(LocalTime.now(ZoneId.systemDefault())) + "  " + asText);
            // This check is the only way to notice a closed pipe, as after "| head".
            if (out.checkError()) {
                duration = Duration.ZERO;
            }
        }
    }
}
