package dev.brace.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamViewerTest {
    private final StreamViewer viewer = new StreamViewer(new StreamSpec(
            "Cap",
            "EEG",
            500,
            List.of(new Channel("Cz", "", "mV"), new Channel("Oz", "", "mV"), new Channel("Battery", "", ""))));

    @Test
    void measuresRateAndLossAndChecksContactOnlyOfElectrodes() {
        pushSamples(i -> i % 10 != 5);
        ObjectNode stream = ConsoleJson.newObject();
        viewer.addStatistics(stream, 3, List.of());
        assertThat(stream.get("measured_hz").asDouble()).isCloseTo(450, within(1.0));
        assertThat(stream.get("loss").asDouble()).isCloseTo(0.1, within(0.005));
        assertThat(stream.findValuesAsText("contact")).containsExactly("good", "flat");
    }

    @Test
    void aStreamThatHasStoppedShowsNoRateAndNoGoodElectrode() {
        pushSamples(i -> true);
        ObjectNode stream = ConsoleJson.newObject();
        viewer.addStatistics(stream, 5, List.of());
        assertThat(stream.get("measured_hz").asDouble()).isZero();
        assertThat(stream.has("electrodes")).isFalse();
    }

    @Test
    void tracesAreInMicrovoltsAtAHundredHertzWithoutTheOffset() {
        pushSamples(i -> true);
        ArrayNode traces = ConsoleJson.newObject().putArray("traces");
        viewer.drainTo(traces);
        JsonNode rows = traces.get(0).get("rows");
        assertThat(rows).hasSize(300);
        assertThat(rows.valueStream()
                        .skip(200)
                        .mapToDouble(row -> row.get(1).asDouble())
                        .max()
                        .orElseThrow())
                .isCloseTo(20, within(1.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 1, 1.5, 3, 25, 60, 61.3, 82, 1e5})
    void anyRateAndAnyValuesGiveStrictJson(double rateHz) {
        double[] extremeValues = {1, Double.NaN, 1e300, -3e38, Double.NEGATIVE_INFINITY, 2, 3e38};
        StreamViewer extremeViewer = new StreamViewer(new StreamSpec(
                "<b>", "", rateHz, List.of(new Channel("Cz", "EEG", "V"), new Channel("acc_x", "", "g"))));
        IntStream.range(0, 700)
                .forEach(i ->
                        extremeViewer.push(i / 700.0, new double[] {extremeValues[i % 7], extremeValues[i / 100]}));
        ObjectNode stream = ConsoleJson.newObject();
        extremeViewer.drainTo(stream.putArray("traces"));
        extremeViewer.addStatistics(stream, 1, List.of());
        assertThat(ConsoleJson.parse(stream.toString()).get("traces")).hasSize(2);
        // A slower stream does not contain the frequency band in which electrode contact is assessed.
        if (rateHz >= 60) {
            assertThat(stream.findValuesAsText("contact")).doesNotContain("good");
        }
    }

    private void pushSamples(IntPredicate arrives) {
        IntStream.range(0, 1500)
                .filter(arrives)
                .forEach(i ->
                        viewer.push(i / 500.0, new double[] {-160 + 0.02 * Math.sin(2 * Math.PI * 9 * i / 500), 0, 99
                        }));
    }
}
