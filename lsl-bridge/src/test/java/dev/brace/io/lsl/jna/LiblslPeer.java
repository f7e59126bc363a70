package dev.brace.io.lsl.jna;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamFixtures;
import dev.brace.io.lsl.StreamInfo;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs a real liblsl in a separate process, controlled through its standard input: {@code publish FORMAT CHANNELS},
 * {@code push TIME VALUE...}, {@code withdraw} and {@code subscribe}. It prints what its inlet receives.
 */
final class LiblslPeer implements InletListener {
    private static final PrintWriter OUT = new PrintWriter(System.out, true, StandardCharsets.UTF_8);

    public static void main(String[] args) throws IOException {
        int port = Integer.parseInt(args[2]);
        LslSettings settings =
                LslSettings.defaults().withSession(args[1]).withPorts(new LslSettings.Ports(port, port + 1, 32));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try (Lsl lsl = NativeLsl.open(settings, Optional.of(Path.of(args[0])))) {
            Outlet outlet = null;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] words = line.split(" ", -1);
                switch (words[0]) {
                    case "publish" ->
                        outlet = lsl.outlet(StreamFixtures.eeg(
                                "Gerät", SampleFormat.valueOf(words[1]), Integer.parseInt(words[2])));
                    case "push" ->
                        push(outlet, Double.parseDouble(words[1]), Arrays.copyOfRange(words, 2, words.length));
                    case "withdraw" -> outlet.close();
                    default -> lsl.inlet(firstStream(lsl), new LiblslPeer());
                }
            }
        } catch (BadInputException e) {
            OUT.println(e.getMessage());
        }
    }

    static void push(Outlet outlet, double timeS, String[] values) {
        // liblsl answers a subscriber before it starts to queue samples for it, and would lose one pushed in between.
        outlet.awaitConsumer(Duration.ofSeconds(10));
        if (outlet.info().isMarkers()) {
            outlet.pushMarker(timeS, values);
        } else {
            outlet.push(
                    timeS, Stream.of(values).mapToDouble(Double::parseDouble).toArray());
        }
    }

    private static StreamInfo firstStream(Lsl lsl) {
        return Stream.generate(() -> lsl.resolve(Duration.ofMillis(200)))
                .limit(100)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow()
                .get(0);
    }

    @Override
    public void connected(StreamInfo stream) {
        OUT.println("connected " + stream.spec());
    }

    @Override
    public void sample(double timeS, double[] values) {
        OUT.println(timeS + " " + Arrays.toString(values));
    }

    @Override
    public void marker(double timeS, String[] texts) {
        OUT.println(timeS + " " + Arrays.toString(texts));
    }
}
