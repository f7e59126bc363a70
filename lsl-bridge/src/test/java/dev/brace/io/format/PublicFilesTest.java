package dev.brace.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Checks that files from other programs are read as MNE and pyxdf read them. */
class PublicFilesTest {
    private static final Path FORMATS = Path.of(System.getProperty("brace.root"), "../shared/data/formats");

    @BeforeEach
    void assumeFilesArePresent() {
        assumeTrue(Files.isDirectory(FORMATS), "the public sample files are not beside this checkout");
    }

    @TestFactory
    Stream<DynamicTest> agreeWithOtherReaders() throws IOException {
        return new ObjectMapper()
                .readTree(FORMATS.resolve("expected.json").toFile()).properties().stream()
                        .map(entry -> DynamicTest.dynamicTest(entry.getKey(), () -> {
                            try (Recording recording = RecordingFiles.open(FORMATS.resolve(entry.getKey()))) {
                                if (entry.getValue().has("streams")) {
                                    assertAgreesWithPyxdf(
                                            recording, entry.getValue().get("streams"));
                                } else {
                                    assertAgreesWithMne(recording, entry.getValue());
                                }
                            }
                        }));
    }

    @Test
    void statusChannelTriggersAreThoseThatMneFinds() {
        try (Recording recording = RecordingFiles.open(FORMATS.resolve("edf/test_bdf_stim_channel.bdf"))) {
            assertThat(recording.markers())
                    .extracting(marker -> Math.round(marker.timeS() * 500) + ":" + marker.label())
                    .containsExactly(
                            "242:4", "310:2", "952:1", "1606:1", "2249:1", "2900:1", "3537:1", "4162:1", "4790:1");
        }
    }

    @Test
    void aHeadsetsJitteringTimesGiveItsRateAndRiseEvenly() {
        try (Recording recording = RecordingFiles.open(FORMATS.resolve("csv/muse-n170.csv"))) {
            assertThat(recording.streams().get(0).rateHz()).isEqualTo(256);
            assertThat(recording.markers()).hasSize(197);
            assertThat(StreamSamples.of(recording, 0).timesS()).hasSize(30732).isSorted();
        }
    }

    private static void assertAgreesWithMne(Recording recording, JsonNode expected) {
        StreamSpec first = recording.streams().get(0);
        assertThat(recording.streams().stream()
                        .mapToInt(s -> s.channels().size())
                        .sum())
                .isEqualTo(expected.get("channels").asInt());
        assertThat(first.rateHz()).isCloseTo(expected.get("rate_hz").asDouble(), within(1e-9));
        Channel channel = first.channels().get(0);
        assertThat(channel.label()).isEqualTo(expected.get("first_channel").asText());
        double[] values = StreamSamples.of(recording, 0).channel(0);
        assertThat(values).hasSize(expected.get("samples").asInt());
        boolean triggers = channel.type().equals("Trigger");
        if (!triggers) { // Trigger channels are not compared, because MNE masks their bits and labels them as volts.
            assertValues(
                    Arrays.stream(values)
                            .map(v -> v * PhysicalQuantity.factor(channel))
                            .toArray(),
                    expected);
        }
        boolean anyTriggers = first.channels().stream().anyMatch(c -> c.type().equals("Trigger"));
        List<Marker> markers = recording.markers().stream()
                .filter(marker -> !(anyTriggers && marker.label().matches("\\d+")))
                .toList();
        assertThat(markers).hasSize(expected.get("events").asInt());
        for (int i = 0; i < expected.get("first_events").size(); i++) {
            JsonNode event = expected.get("first_events").get(i);
            assertThat(markers.get(i).timeS()).isCloseTo(event.get(0).asDouble(), within(1e-4));
            assertThat(event.get(1).asText().split("/")).endsWith(markers.get(i).label());
        }
    }

    private static void assertAgreesWithPyxdf(Recording recording, JsonNode streams) {
        double zeroS =
                streams.findParents("std").get(0).at("/synced_first_last_s/0").asDouble();
        List<String> names = recording.streams().stream().map(StreamSpec::name).toList();
        for (JsonNode expected : streams) {
            int stream = names.indexOf(expected.get("name").asText());
            if (expected.get("samples").asInt() == 0) {
                assertThat(recording.warnings())
                        .anyMatch(w -> w.contains(expected.get("name").asText()));
                continue;
            }
            double[] timesS = stream < 0
                    ? recording.markers().stream().mapToDouble(Marker::timeS).toArray()
                    : StreamSamples.of(recording, stream).timesS();
            assertThat(timesS).hasSize(expected.get("samples").asInt());
            JsonNode ends = expected.get("synced_first_last_s");
            assertThat(new double[] {timesS[0] + zeroS, timesS[timesS.length - 1] + zeroS})
                    .containsExactly(
                            new double[] {ends.get(0).asDouble(), ends.get(1).asDouble()}, within(2e-4));
            if (stream >= 0) {
                assertThat(recording.streams().get(stream).channels())
                        .hasSize(expected.get("channels").asInt());
                assertValues(StreamSamples.of(recording, stream).channel(0), expected);
            }
        }
    }

    private static void assertValues(double[] values, JsonNode expected) {
        for (int i = 0; i < 3; i++) {
            double value = expected.get("first_values").get(i).asDouble();
            assertThat(values[i]).isCloseTo(value, within(1e-6 * Math.abs(value) + 1e-6));
        }
        double mean = Arrays.stream(values).average().orElseThrow();
        double std = Math.sqrt(
                Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length);
        assertThat(std).isCloseTo(expected.get("std").asDouble(), within(1e-5 * std));
    }
}
