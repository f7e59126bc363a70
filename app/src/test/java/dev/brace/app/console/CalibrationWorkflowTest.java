package dev.brace.app.console;

import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class CalibrationWorkflowTest {
    private final Cap ours = new Cap("Ours", new ArrayList<>());
    private final Cap theirs = new Cap("Theirs", new ArrayList<>());

    @TempDir
    Path folder;

    @Test
    void aRecordingWithoutSignalIsLeftOutWithItsMarks() {
        try (CalibrationWorkflow guide = guide()) {
            guide.record(Set.of("Ours"));
            guide.mark(1, "slip");
            guide.close();
            assertThat(shown(guide).get("phase").asText()).isEqualTo("idle");
            assertThat(shown(guide).get("counts")).isEmpty();
            assertThat(shown(guide).get("problem").asText()).contains("no signal");
        }
    }

    @Test
    void recordingMoreKeepsToTheFirstStreamsAndItsCounts() {
        try (CalibrationWorkflow guide = guide()) {
            guide.record(Set.of("Ours"));
            guide.follow(List.of(ours, theirs));
            ours.lanes.get(0).push(1, new double[] {3});
            guide.mark(1, "slip");
            guide.close();

            guide.record(Set.of("Ours", "Theirs"));
            guide.follow(List.of(ours, theirs));
            assertThat(ours.lanes).hasSize(1);
            assertThat(theirs.lanes).isEmpty();
            guide.close();
            assertThat(shown(guide).get("phase").asText()).isEqualTo("recorded");
            assertThat(shown(guide).at("/counts/0/count").asInt()).isEqualTo(1);
        }
    }

    @Test
    void theOperatorsMarksCountHoweverManyLabelsThereAre() {
        try (CalibrationWorkflow guide = guide()) {
            guide.record(Set.of("Ours"));
            for (int i = 0; i < 100; i++) {
                guide.mark(i, "label " + i);
            }
            assertThat(shown(guide).findValuesAsText("count")).hasSize(100).containsOnly("1");
        }
    }

    private CalibrationWorkflow guide() {
        return new CalibrationWorkflow(new CalibrationWorkspace(folder, List.of(), "test"), line -> {});
    }

    private static JsonNode shown(CalibrationWorkflow guide) {
        ObjectNode panel = ConsoleJson.object();
        guide.describe(panel);
        return panel.get("calibration");
    }

    private record Cap(String name, List<RecordedStream> lanes) implements LiveStream {
        @Override
        public StreamInfo info() {
            return StreamInfo.of(
                    new StreamSpec(name, "EEG", 500, List.of(new Channel("Cz", "EEG", "uV"))),
                    SampleFormat.FLOAT32,
                    name);
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void copyTo(RecordedStream lane) {
            lanes.add(lane);
        }

        @Override
        public void stopCopying(RecordedStream lane) {
            lanes.remove(lane);
        }
    }
}
