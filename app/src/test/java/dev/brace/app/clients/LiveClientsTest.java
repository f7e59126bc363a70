package dev.brace.app.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.ChildJvm;
import dev.brace.app.cli.Brace;
import dev.brace.app.client.CommandSender;
import dev.brace.app.daemon.LiveFixtures;
import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Request;
import dev.brace.app.server.Ports;
import dev.brace.app.server.ServerFixture;
import dev.brace.model.AlertKind;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The example clients, against the daemon's server, through a network that repeats, drops, holds and forges. */
@Timeout(120)
@Order(1)
class LiveClientsTest {
    @TempDir
    static Path folder;

    private static Path controller;

    @ParameterizedTest
    @CsvSource({"tcp,false", "tcp,true", "udp,false", "udp,true", "python,false", "python,true"})
    void actsOnceOnEachLiveAlertAndOnNothingElse(String way, boolean keyed) throws Exception {
        Optional<Path> key = keyed ? Optional.of(ServerFixture.keyFile(folder)) : Optional.empty();
        boolean udp = way.equals("udp");
        boolean json = way.equals("python");
        List<String> command = new ArrayList<>(program(way));
        int udpPort = freeUdpPort();
        try (FaultyRelay relay = new FaultyRelay();
                ServerFixture rig = new ServerFixture(
                        udp
                                ? ServerFixture.settings(key, ServerFixture.loopback(relay.udp(udpPort)))
                                : ServerFixture.settings(key))) {
            Ports ports = rig.server.ports();
            command.add("127.0.0.1");
            command.add(String.valueOf(udp ? udpPort : relay.tcp(json ? ports.json() : ports.binary(), json)));
            key.ifPresent(file -> command.add(file.toString()));
            try (ClientProcess client = new ClientProcess(command)) {
                follows(client, rig, relay);
            }
            if (keyed) {
                refusesARecording(command, relay);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void allFollowAWholeDaemonFromDisarmedThroughASlipToItsDeath(boolean keyed, @TempDir Path lab) throws Exception {
        List<String> key = keyed ? List.of(ServerFixture.keyFile(lab).toString()) : List.of();
        List<String> tcp = program("tcp");
        List<String> python = program("python");
        int udpPort = freeUdpPort();
        Path model = lab.resolve("lab.brace");
        ModelFile.write(LiveFixtures.MODEL, model);
        int lslPort = 20_000 + new Random().nextInt(300) * 40;
        Files.writeString(
                lab.resolve("lab.cfg"),
                "[ports]\nMulticastPort = " + lslPort + "\nBasePort = " + (lslPort + 1)
                        + "\n[multicast]\nResolveScope = machine\n[lab]\nSessionID = " + UUID.randomUUID() + "\n");
        List<String> run = brace(lab, "run", "--model=" + model, "--port=0", "--json-port=0", "--http-port=0");
        run.addAll(List.of("--disarmed", "--udp=127.0.0.1:" + udpPort));
        key.forEach(file -> run.add("--key-file=" + file));
        try (ClientProcess walker = new ClientProcess(brace(lab, "simulate", "--interval=2.5-3.5"));
                ClientProcess daemon = new ClientProcess(run)) {
            int port = daemon.number("frames on port (\\d+)");
            try (ClientProcess byTcp = subscriber(tcp, port, key);
                    ClientProcess byUdp = subscriber(program("udp"), udpPort, key);
                    ClientProcess byJson = subscriber(python, daemon.number("lines on port (\\d+)"), key)) {
                List<ClientProcess> clients = List.of(byTcp, byUdp, byJson);
                for (ClientProcess client : clients) {
                    client.await("state disarmed");
                }
                CommandSender.command(ServerFixture.loopback(port), Optional.empty(), Request.Type.ARM);
                for (ClientProcess client : clients) {
                    client.await("ALERT");
                }
                daemon.kill();
                byTcp.await("state blind");
                byUdp.await("state blind");
                byJson.await("the connection ended");
            }
            assertThat(walker.lines).noneMatch(line -> line.startsWith("brace: "));
        }
    }

    @ParameterizedTest
    @CsvSource({"tcp,false", "tcp,true", "udp,false", "udp,true"})
    void theExampleControllerAnswersAndGoesThroughItsModes(String way, boolean keyed) throws Exception {
        Optional<Path> key = keyed ? Optional.of(ServerFixture.keyFile(folder)) : Optional.empty();
        int udpPort = freeUdpPort();
        try (ServerFixture rig = new ServerFixture(ServerFixture.settings(key, ServerFixture.loopback(udpPort)));
                ClientProcess client = subscriber(
                        program(way),
                        way.equals("udp") ? udpPort : rig.server.ports().binary(),
                        key.map(Path::toString).stream().toList())) {
            client.await("relax");
            client.until("stiffen", () -> rig.raise(AlertKind.PERTURBATION, 1));
            rig.raise(AlertKind.NONE, 1.4);
            client.await("relax");
            client.until("commit", () -> rig.alert(5));
            client.until("state degraded", () -> rig.alert(5));
            client.until("sampled at", () -> rig.alert(5));
            while (rig.metrics
                            .find("brace.controller.acknowledgements")
                            .tags("controller", "example", "outcome", "acted")
                            .counter()
                    == null) {
                Thread.sleep(10);
            }
            assertThat(rig.metrics.get("brace.udp.answering").gauge().value()).isEqualTo(way.equals("udp") ? 1 : 0);
            rig.server.disarm("a test").join();
            client.await("go safe");
        }
    }

    /** The clients are those of release 0.1.0, byte for byte. They meet every new frame, field and code. */
    @ParameterizedTest
    @CsvSource({"tcp,false", "tcp,true", "udp,false", "udp,true", "python,false", "python,true"})
    void theReleasedClientsRunUnchanged(String way, boolean keyed, @TempDir Path build) throws Exception {
        Path released = ExternalTools.ROOT.resolve("app/src/test/resources/released-clients");
        ExternalTools.assume("python3");
        List<String> program = way.equals("python")
                ? List.of("python3", released.resolve("subscriber.py").toString())
                : List.of(
                        ExternalTools.compile(released.resolve("controller.c"), build)
                                .toString(),
                        way);
        Optional<Path> key = keyed ? Optional.of(ServerFixture.keyFile(folder)) : Optional.empty();
        int udpPort = freeUdpPort();
        try (ServerFixture rig = new ServerFixture(ServerFixture.settings(key, ServerFixture.loopback(udpPort)));
                ClientProcess client = subscriber(
                        program,
                        way.equals("udp")
                                ? udpPort
                                : way.equals("tcp")
                                        ? rig.server.ports().binary()
                                        : rig.server.ports().json(),
                        key.map(Path::toString).stream().toList())) {
            client.await("state armed");
            client.until("ALERT", () -> {
                rig.raise(AlertKind.PERTURBATION, 1);
                rig.raise(AlertKind.NONE, 1.4);
                rig.raise(AlertKind.PERTURBATION, 2);
                rig.raise(AlertKind.N1, 2.125);
            });
            try (Socket mover = rig.connect()) {
                Frame seen = ServerFixture.await(mover, frame -> true);
                mover.getOutputStream().write(new BinaryFrames().encode(Request.moving(seen, 1, 0, 2_000_000)));
                client.await("state degraded");
            }
            client.until("test", () -> rig.server.testAlert("a test").join());
            rig.server.disarm("a test").join();
            client.await("state disarmed");

            assertThat(client.lines).noneMatch(line -> line.matches("refused: (forged|damaged)|Traceback.*"));
            assertThat(client.lines)
                    .filteredOn(line -> line.startsWith("ALERT"))
                    .doesNotHaveDuplicates()
                    .allMatch(line ->
                            line.matches("ALERT \\d+ ((kind 1 at|perturbation) [12]\\.0|(kind 2 at|n1) 2\\.125).*"));
        }
    }

    @Test
    void theManualsPythonPrintsItsGoldenFrames() throws Exception {
        ExternalTools.assume("python3");
        String manual = Files.readString(ExternalTools.ROOT.resolve("docs/golden-frames.md"));
        String code = manual.substring(manual.indexOf("```python") + 9, manual.lastIndexOf("```"));
        Path script = Files.writeString(folder.resolve("golden.py"), code);

        assertThat(ExternalTools.output(new ProcessBuilder("python3", script.toString())))
                .hasSize(12)
                .allMatch(manual.replaceAll("\\s+", " ")::contains);
    }

    private static void follows(ClientProcess client, ServerFixture rig, FaultyRelay relay)
            throws InterruptedException {
        client.await("state armed");
        client.until("ALERT", () -> rig.alert(1));
        client.until("test", () -> rig.server.testAlert("a test").join());

        relay.passes = frame -> !isAlert(frame);
        client.until("lost", () -> rig.alert(666));

        relay.passes = frame -> false;
        int held = relay.recording.size();
        rig.alert(666);
        // The held alert becomes stale in this time.
        Thread.sleep(400);
        client.awaitState("blind");
        relay.recording.stream().skip(held).forEach(relay::inject);
        relay.passes = frame -> true;
        client.until("ALERT", () -> rig.alert(2));

        rig.server.disarm("a test").join();
        client.await("state disarmed");
        assertThat(client.lines)
                .filteredOn(line -> line.startsWith("ALERT"))
                .doesNotHaveDuplicates()
                .noneMatch(line -> line.contains("666"));
    }

    /** A restarted client gets all that its predecessor got, and then a forged alert. */
    private static void refusesARecording(List<String> command, FaultyRelay relay) throws Exception {
        relay.passes = frame -> false;
        List<byte[]> recording = List.copyOf(relay.recording);
        byte[] forged = forge(
                recording.stream().filter(LiveClientsTest::isAlert).findFirst().orElseThrow());
        try (ClientProcess client = new ClientProcess(command)) {
            client.until("refused: forged", () -> relay.inject(forged));
            client.until("refused: forged", () -> {
                recording.forEach(relay::inject);
                relay.inject(forged);
            });
            Thread.sleep(100);

            assertThat(client.lines).allMatch(line -> line.startsWith("refused") || line.equals("state blind"));
            relay.passes = frame -> true;
            client.await("state disarmed");
        }
    }

    private static boolean isAlert(byte[] frame) {
        return frame[0] == '{' ? frame[2] == 'k' : frame[7] == 2;
    }

    /** With another alert id, and a checksum to match. */
    private static byte[] forge(byte[] alert) {
        if (alert[0] == '{') {
            return new String(alert, StandardCharsets.US_ASCII)
                    .replace("\"alert_id\":", "\"alert_id\":9")
                    .getBytes(StandardCharsets.US_ASCII);
        }
        ByteBuffer frame =
                ByteBuffer.wrap(alert.clone()).order(ByteOrder.LITTLE_ENDIAN).putInt(24, 99);
        CRC32 crc = new CRC32();
        crc.update(frame.array(), 0, 124);
        return frame.putInt(124, (int) crc.getValue()).array();
    }

    private static ClientProcess subscriber(List<String> program, int port, List<String> key) throws IOException {
        return new ClientProcess(Stream.of(program, List.of("127.0.0.1", String.valueOf(port)), key)
                .flatMap(List::stream)
                .toList());
    }

    private static List<String> brace(Path lab, String... args) {
        List<String> words = new ArrayList<>(List.of("env", "LSLAPICFG=" + lab.resolve("lab.cfg")));
        words.addAll(ChildJvm.command(Brace.class.getName()));
        words.addAll(List.of(args));
        return words;
    }

    private static List<String> program(String way) throws Exception {
        if (way.equals("python")) {
            ExternalTools.assume("python3");
            return List.of(
                    "python3", ExternalTools.CLIENTS.resolve("subscriber.py").toString());
        }
        if (controller == null) {
            controller = ExternalTools.compile(ExternalTools.CLIENTS.resolve("controller.c"), folder);
        }
        return List.of(controller.toString(), way);
    }

    private static int freeUdpPort() throws IOException {
        try (DatagramSocket free = new DatagramSocket(ServerFixture.loopback(0))) {
            return free.getLocalPort();
        }
    }
}
