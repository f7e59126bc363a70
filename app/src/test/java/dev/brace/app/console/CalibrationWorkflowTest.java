package dev.brace.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class CalibrationWorkflowTest {
    private final FakeEegStream ours = new FakeEegStream("Ours", new ArrayList<>());
    private final FakeEegStream theirs = new FakeEegStream("Theirs", new ArrayList<>());

    @TempDir
    Path folder;

    @Test
    void aRecordingWithoutSignalIsLeftOutWithItsMarkers() {
        try (CalibrationWorkflow workflow = newWorkflow()) {
            workflow.startRecording(List.of("Ours"));
            mark(workflow, 1, "slip");
            workflow.stop();
            assertThat(panelOf(workflow).get("phase").asText()).isEqualTo("idle");
            assertThat(panelOf(workflow).get("counts")).isEmpty();
            assertThat(panelOf(workflow).get("problem").asText()).contains("no signal");
        }
    }

    @Test
    void aSecondRecordingKeepsTheFirstOnesStreamsAndCounts() {
        try (CalibrationWorkflow workflow = newWorkflow()) {
            workflow.startRecording(List.of("Ours"));
            workflow.step(List.of(ours, theirs));
            ours.sinks.forEach(sink -> sink.push(1, new double[] {3}));
            mark(workflow, 1, "slip");
            workflow.stop();

            workflow.startRecording(List.of("Ours", "Theirs"));
            workflow.step(List.of(ours, theirs));
            // One sink saves the stream, and one counts its triggers.
            assertThat(ours.sinks).hasSize(2);
            assertThat(theirs.sinks).isEmpty();
            workflow.stop();
            assertThat(panelOf(workflow).get("phase").asText()).isEqualTo("recorded");
            assertThat(panelOf(workflow).at("/counts/0/count").asInt()).isEqualTo(1);
        }
    }

    @Test
    void operatorMarkersAreCountedBeyondTheLimitOnLabels() {
        try (CalibrationWorkflow workflow = newWorkflow()) {
            workflow.startRecording(List.of("Ours"));
            for (int i = 0; i < 100; i++) {
                mark(workflow, i, "label " + i);
            }
            assertThat(panelOf(workflow).findValuesAsText("count")).hasSize(100).containsOnly("1");
        }
    }

    private CalibrationWorkflow newWorkflow() {
        return new CalibrationWorkflow(
                new ConsoleWorkspace(folder, List.of(), List.of(), "test"),
                ParticipantFolder.open(folder, "P01"),
                line -> {});
    }

    private static void mark(CalibrationWorkflow workflow, double timeS, String label) {
        workflow.recording().orElseThrow().addMarker(new Marker(timeS, label));
    }

    private static JsonNode panelOf(CalibrationWorkflow workflow) {
        ObjectNode panel = ConsoleJson.newObject();
        workflow.addToPanel(panel);
        return panel.get("calibration");
    }

    private record FakeEegStream(String name, List<RecordedStream> sinks) implements LiveStream {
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
        public void copyTo(RecordedStream sink) {
            sinks.add(sink);
        }

        @Override
        public void stopCopying(RecordedStream sink) {
            sinks.remove(sink);
        }
    }
}
