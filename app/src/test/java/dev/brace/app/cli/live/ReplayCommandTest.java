package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.cli.CliResult;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ReplayCommandTest {
    private final String session = UUID.randomUUID().toString();

    @TempDir
    Path folder;

    private Path file;

    private record Received(double timeS, String content, double arrivalS) {}

    @BeforeEach
    void writeARecording() throws IOException {
        file = Files.writeString(
                folder.resolve("walk.csv"), "time,Cz,event\n0,0.1,\n0.1,1.1,\n0.2,2.1,slip\n0.3,3.1,\n");
    }

    @Test
    void loopsFromTheChosenTimeWithContinuousTimestampsAndNeverSendsEarly() throws Exception {
        CompletableFuture<CliResult> replay =
                CompletableFuture.supplyAsync(() -> replay("--wait", "--loop", "--from=0.1", "--duration=0.45"));
        BlockingQueue<Received> queue = new LinkedBlockingQueue<>();
        List<Received> received = new ArrayList<>();
        try (Lsl lsl = new BuiltInLsl(LslSettings.defaults().withSession(session))) {
            List<StreamInfo> streams = List.of();
            while (streams.size() < 2) {
                streams = lsl.resolve(Duration.ofMillis(300));
            }
            assertThat(streams).extracting(stream -> stream.spec().type()).containsExactly("EEG", "Markers");
            streams.forEach(stream -> lsl.inlet(stream, new InletListener() {
                @Override
                public void sample(double timeS, double[] values) {
                    queue.add(new Received(timeS, "" + values[0], lsl.nowS()));
                }

                @Override
                public void marker(double timeS, String[] texts) {
                    queue.add(new Received(timeS, texts[0], lsl.nowS()));
                }
            }));
            while (received.size() < 7) {
                received.add(queue.take());
            }
            assertThat(replay.get().exitCode()).isZero();
        }
        assertThat(queue).isEmpty();
        List<Received> samples =
                received.stream().filter(h -> !h.content.equals("slip")).toList();
        assertThat(samples).extracting(Received::content).containsExactly("1.1", "2.1", "3.1", "1.1", "2.1");
        double firstS = samples.get(0).timeS;
        assertThat(received.stream().mapToDouble(h -> h.timeS - firstS).sorted().toArray())
                .containsExactly(new double[] {0, 0.1, 0.1, 0.2, 0.3, 0.4, 0.4}, within(0.02));
        assertThat(received).allMatch(h -> h.arrivalS > h.timeS - 0.02);
    }

    @Test
    void aStartBeyondTheEndIsRefused() {
        CliResult outcome = replay("--from=9");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains("ends before 9 s");
    }

    private CliResult replay(String... flags) {
        Stream<Object> always = Stream.of(file, "--lsl-scope=machine", "--lsl-session=" + session);
        return CliResult.run(
                new ReplayCommand(), Stream.concat(always, Stream.of(flags)).toArray());
    }
}
