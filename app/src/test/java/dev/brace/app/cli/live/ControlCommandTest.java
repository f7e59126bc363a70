package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.server.ServerFixture;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ControlCommandTest {
    @TempDir
    Path folder;

    @Test
    void loopbackMayDisarmTestAndArmWithOrWithoutTheKey() throws IOException {
        Path key = ServerFixture.keyFile(folder);
        try (ServerFixture rig = new ServerFixture(ServerFixture.settings(Optional.of(key)))) {
            String port = "--port=" + rig.server.ports().binary();

            assertThat(CliResult.run(new Brace(), "disarm", port).out()).startsWith("disarmed (switched off by");
            assertThat(CliResult.run(new Brace(), "test-alert", port, "--key-file", key)
                            .out())
                    .startsWith("sent test alert 1; disarmed");
            assertThat(CliResult.run(new Brace(), "arm", port, "--json").out()).startsWith("{\"state\":\"armed\"");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"disarm", "listen"})
    void saysThatTheKeysDiffer(String command) throws IOException {
        Path other = Files.writeString(folder.resolve("other.key"), "77".repeat(32));
        try (ServerFixture rig =
                new ServerFixture(ServerFixture.settings(Optional.of(ServerFixture.keyFile(folder))))) {
            CliResult outcome = CliResult.run(
                    new Brace(), command, "--port", rig.server.ports().binary(), "--key-file", other);

            assertThat(outcome.exitCode()).isOne();
            assertThat(outcome.err()).contains("not signed with this key").hasLineCount(1);
            assertThat(rig.server.status()).isEqualTo(ServerFixture.ARMED);
        }
    }

    @Test
    void listenWithAKeyAcceptsALiveDaemonButNotReplayedFrames() throws Exception {
        Path key = ServerFixture.keyFile(folder);
        byte[] recording;
        try (ServerFixture rig = new ServerFixture(ServerFixture.settings(Optional.of(key)));
                Socket recorder = rig.connect()) {
            Future<CliResult> live = listen(rig.server.ports().binary(), key);
            while (!live.isDone()) {
                rig.alert(1);
                Thread.sleep(100);
            }
            assertThat(live.get().out()).contains("armed on", "ALERT");
            recording = recorder.getInputStream().readNBytes(10 * BinaryFrames.LENGTH);
        }
        try (ServerSocket player = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Future<CliResult> replayed = listen(player.getLocalPort(), key);
            try (Socket socket = player.accept()) {
                socket.getOutputStream().write(recording);
                assertThat(replayed.get().out())
                        .contains("treat the daemon as blind")
                        .hasLineCount(1);
            }
        }
    }

    @Test
    void saysWhenNoDaemonAnswers() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(ServerFixture.loopback(0));
            CliResult outcome = CliResult.run(new Brace(), "disarm", "--port", notListening.getLocalPort());

            assertThat(outcome.exitCode()).isOne();
            assertThat(outcome.err()).contains("no daemon answers");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--udp=7480", "--udp=127.0.0.1:0", "--udp=127.0.0.1:x", "--udp=:7480", "--bind="})
    void runRefusesInvalidAddresses(String flag) {
        CliResult outcome = CliResult.run(new Brace(), "run", "--model", folder.resolve("absent"), flag);

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("is not");
    }

    @Test
    void listenWithAKeyAcceptsTheJsonPortOnlyUnderThatKey() throws Exception {
        Path key = ServerFixture.keyFile(folder);
        Path other = Files.writeString(folder.resolve("other.key"), "ff".repeat(32));
        try (ServerFixture rig = new ServerFixture(ServerFixture.settings(Optional.of(key)))) {
            int port = rig.server.ports().json();
            assertThat(CliResult.run(new ListenCommand(), "--detail", port, "--key-file", key, "--duration", 2)
                            .out())
                    .contains("armed on eeg");
            assertThat(CliResult.run(new ListenCommand(), "--detail", port, "--key-file", other, "--duration", 2)
                            .err())
                    .contains("not signed with this key");
        }
    }

    private static Future<CliResult> listen(int port, Path key) {
        return CompletableFuture.supplyAsync(
                () -> CliResult.run(new ListenCommand(), "--port", port, "--key-file", key, "--duration", "2"));
    }
}
