package dev.brace.io.lsl.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.LslSettings.Scope;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.QueueingInletListener;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamFixtures;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.io.lsl.jna.NativeLsl;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Controls LSL in a separate process on a {@link VirtualHost}. Each command is one line, and so is its answer. */
record LslProcess(Process process) {
    private static final double RATE_HZ = 500;

    /** Opens one more LSL instance, whose clock is {@code aheadS} ahead. The commands that follow go to it. */
    void open(Scope scope, double aheadS, String... peers) throws IOException {
        sendCommand("open " + scope + " " + aheadS + " " + String.join(" ", peers));
    }

    /** Opens an instance of the real liblsl, which a process can configure only once. */
    void openLiblsl(Scope scope) throws IOException {
        sendCommand("liblsl " + scope);
    }

    void publish(String name) throws IOException {
        sendCommand("publish " + name);
    }

    /** Returns the stream names that one search of a second finds. */
    List<String> search() throws IOException {
        return words(sendCommand("search"));
    }

    /** Returns the stream names that a search finds, retrying until there are this many. */
    List<String> find(int count) throws IOException {
        return words(sendCommand("find " + count));
    }

    /** Returns once an inlet is connected to the one stream that there is. */
    void subscribe() throws IOException {
        sendCommand("subscribe");
    }

    /** Sends samples that hold their own number, in real time. */
    void push(int count) throws IOException {
        sendCommand("push " + count);
    }

    /** Waits for that many samples, each with its channels averaged into one. */
    List<QueueingInletListener.Sample> pull(int count) throws IOException {
        return words(sendCommand("pull " + count)).stream()
                .map(sample -> sample.split(",", 2))
                .map(parts -> new QueueingInletListener.Sample(
                        Double.parseDouble(parts[0]), new double[] {Double.parseDouble(parts[1])}))
                .toList();
    }

    void closeAll() throws IOException {
        sendCommand("close");
    }

    /** Returns the timestamp that the sample with this number is sent with. */
    static double stampS(double number) {
        return 5 + number / RATE_HZ;
    }

    private String sendCommand(String line) throws IOException {
        process.outputWriter(StandardCharsets.UTF_8).append(line).append('\n').flush();
        String answer = process.inputReader(StandardCharsets.UTF_8).readLine();
        assertThat(answer).as(line).startsWith("ok ");
        return answer.substring("ok ".length());
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" "));
    }

    /** Executes the commands in the child process. */
    static final class Program {
        private static final int CHANNELS = 32;

        private final ArrayDeque<Lsl> opened = new ArrayDeque<>();
        private Outlet outlet;
        private QueueingInletListener received;

        public static void main(String[] args) throws IOException {
            Program program = new Program();
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                try {
                    System.out.println("ok " + String.join(" ", program.execute(words(line))));
                } catch (InterruptedException | RuntimeException | AssertionError e) {
                    System.out.println(e.toString().replace('\n', ' '));
                }
            }
        }

        private List<String> execute(List<String> words) throws InterruptedException {
            switch (words.get(0)) {
                case "open" -> {
                    double aheadS = Double.parseDouble(words.get(2));
                    LslSettings settings = settings(words.get(1)).withPeers(words.subList(3, words.size()));
                    opened.push(new BuiltInLsl(settings, () -> System.nanoTime() / 1e9 + aheadS));
                }
                case "liblsl" ->
                    opened.push(NativeLsl.open(
                            settings(words.get(1)), Optional.of(Path.of(System.getenv("BRACE_LIBLSL")))));
                case "publish" ->
                    outlet = opened.element().outlet(StreamFixtures.eeg(words.get(1), SampleFormat.FLOAT32, CHANNELS));
                case "search" -> {
                    return names(opened.element().resolve(Duration.ofSeconds(1)));
                }
                case "find" -> {
                    return names(StreamFixtures.find(opened.element(), Integer.parseInt(words.get(1))));
                }
                case "subscribe" -> {
                    received = new QueueingInletListener();
                    opened.element()
                            .inlet(StreamFixtures.find(opened.element(), 1).get(0), received);
                    Objects.requireNonNull(received.connections.poll(1, TimeUnit.MINUTES), received.losses::toString);
                }
                case "push" -> push(Integer.parseInt(words.get(1)));
                case "pull" -> {
                    return pull(Integer.parseInt(words.get(1)));
                }
                default -> {
                    opened.forEach(Lsl::close);
                    opened.clear();
                }
            }
            return List.of();
        }

        private void push(int count) throws InterruptedException {
            double[] values = new double[CHANNELS];
            for (int i = 0; i < count; i++) {
                Arrays.fill(values, i);
                outlet.push(stampS(i), values);
                if (i % 10 == 9) {
                    Thread.sleep(Math.round(10 * 1000 / RATE_HZ));
                }
            }
        }

        private List<String> pull(int count) throws InterruptedException {
            List<String> samples = new ArrayList<>();
            while (samples.size() < count) {
                QueueingInletListener.Sample sample = Objects.requireNonNull(
                        received.samples.poll(1, TimeUnit.MINUTES),
                        () -> samples.size() + " came; lost: " + received.losses);
                samples.add(sample.timeS() + ","
                        + Arrays.stream(sample.values()).average().orElseThrow());
            }
            return samples;
        }

        private static LslSettings settings(String scope) {
            return LslSettings.defaults().withScope(Scope.valueOf(scope));
        }

        private static List<String> names(List<StreamInfo> streams) {
            return streams.stream().map(StreamInfo::name).toList();
        }
    }
}
