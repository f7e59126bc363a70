package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.CliResult;
import dev.brace.app.cli.DeviceStreams;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import java.io.IOException;
import java.time.Duration;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class StreamsCommandTest {
    private final String session = UUID.randomUUID().toString();

    private CliResult run(Object... more) {
        return CliResult.run(
                new StreamsCommand(),
                Stream.concat(Stream.of("--lsl-scope", "machine", "--lsl-session", session), Stream.of(more))
                        .toArray());
    }

    /**
     * Sends two seconds of samples at once, in tenths of a microvolt. Cz is flat, Pz has mains hum, and 10 samples in
     * every 200 are lost.
     */
    private static void send(Outlet outlet) {
        Random random = new Random(1);
        for (int i = 0; i < 1100; i++) {
            double hum = 3000 * Math.sin(2 * Math.PI * 50 * i / 500.0);
            double[] values = {100 * random.nextGaussian(), 0, hum, 100 * random.nextGaussian(), i == 30 ? 7 : -1};
            if (i % 200 / 10 != 10) {
                outlet.push(10 + i / 500.0, values);
            }
        }
    }

    /** Repeats the survey with twice the duration each time, because a busy machine may miss samples in a short one. */
    private CliResult surveyUntilOutputContains(String expectedText, Object... flags) {
        for (int seconds = 1; ; seconds *= 2) {
            try (Lsl lsl = new BuiltInLsl(LslSettings.defaults().withSession(session))) {
                Outlet outlet = lsl.outlet(DeviceStreams.brainAmp(true));
                Object[] all = Stream.concat(Stream.of("--duration", seconds), Stream.of(flags))
                        .toArray();
                CompletableFuture<CliResult> running = CompletableFuture.supplyAsync(() -> run(all));
                if (outlet.awaitConsumer(Duration.ofSeconds(5L * seconds))) {
                    send(outlet);
                }
                CliResult outcome = running.join();
                if (outcome.out().contains(expectedText) || seconds == 16) {
                    return outcome;
                }
            }
        }
    }

    @Test
    void givesProfileRateLossHealthAndEventsAsJson() throws IOException {
        JsonNode stream = new ObjectMapper()
                .readTree(
                        surveyUntilOutputContains("\"samples\":1050", "--json").out());

        assertThat(stream.get("profile").asText()).isEqualTo("BrainAmp");
        assertThat(stream.get("measured_hz").asDouble()).isCloseTo(500 * 1050 / 1100.0, within(5.0));
        assertThat(stream.get("loss").asDouble()).isCloseTo(50 / 1100.0, within(0.01));
        assertThat(stream.get("channels").findValuesAsText("state")).containsExactly("good", "flat", "hum", "good");
        assertThat(stream.get("events")).hasToString("{\"triggerStream 7\":1}");
    }

    @Test
    void textOutputNamesTheBadChannels() {
        String line = "eeg       2 of 4 good; flat: Cz; hum: Pz";
        assertThat(surveyUntilOutputContains(line).out())
                .startsWith("BrainAmpSeries (EEG, 5 channels, 500 Hz")
                .contains(line);
    }

    @Test
    void saysWhereItSearchedWhenNoStreamIsFound() {
        CliResult outcome = run("--duration", 0.1);
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains("No stream found", "--lsl-scope link");
    }
}
