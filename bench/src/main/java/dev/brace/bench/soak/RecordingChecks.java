package dev.brace.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.protocol.Frame;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks that the daemon's recording is complete, and that {@code detect} finds the same alerts in it. */
record RecordingChecks(BenchEnvironment lab, String file, Map<String, Double> metrics, Checklist checks) {
    /** Faults drop samples before they are sent, so the samples can be counted only in a walk without them. */
    void checkContents(WalkingSimulation walker, double durationS, boolean faultless) {
        try (Recording saved = RecordingFiles.open(lab.folder.resolve(file))) {
            long pushed = 0;
            for (StreamSpec stream : faultless ? walker.streams() : List.<StreamSpec>of()) {
                long count = Math.round(durationS * stream.rateHz());
                long recorded = countSamples(saved, saved.streams().indexOf(stream));
                checks.check(recorded == count, "%s: %d samples pushed, %d recorded", stream.name(), count, recorded);
                pushed += count;
            }
            double processed = Checklist.metric(metrics, "samples_total") - Checklist.metric(metrics, "ring_waiting");
            double dropped = Checklist.metric(metrics, "samples_dropped_total");
            checks.check(
                    dropped == 0 && (!faultless || processed == pushed),
                    "samples: %.0f through the detector, %.0f dropped",
                    processed,
                    dropped);
            long scores = IntStream.range(0, saved.streams().size())
                    .filter(i -> saved.streams().get(i).type().equals("Score"))
                    .mapToLong(i -> countSamples(saved, i))
                    .sum();
            double decisions = Checklist.metric(metrics, "decisions_total");
            checks.check(scores == decisions, "scores: %.0f decided, %d recorded", decisions, scores);
            Set<String> labels = walker.markers().stream().map(Marker::label).collect(Collectors.toSet());
            long markers = saved.markers().stream()
                    .filter(marker -> labels.contains(marker.label()))
                    .count();
            checks.check(
                    markers == walker.markers().size(),
                    "markers: %d pushed, %d recorded",
                    walker.markers().size(),
                    markers);
            checks.check(
                    !faultless || saved.warnings().isEmpty(),
                    "warnings on reading the recording: %s",
                    saved.warnings());
        }
    }

    /** During a fault, the daemon withholds the alerts that are stale, or that it raises while it is not armed. */
    void checkAgainstDetect(List<SoakSubscribers.Received> live, double zeroS, boolean faultless)
            throws IOException, InterruptedException {
        List<String> offline = lab.run("detect " + file + " --model soak.brace --json");
        int same = 0;
        for (String line : offline) {
            JsonNode alert = new ObjectMapper().readTree(line);
            same += live.stream().anyMatch(sent -> isSame(sent.alert(), zeroS, alert)) ? 1 : 0;
        }
        double withheld = Checklist.metric(metrics, "alerts_withheld_total");
        checks.check(
                same == live.size() && same + withheld == offline.size() && (!faultless || withheld == 0),
                "detect on the recording: %d alerts, of which %d equal a live one in kind, time and confidence; %.0f were withheld live",
                offline.size(),
                same,
                withheld);
    }

    private static boolean isSame(Frame.Alert sent, double zeroS, JsonNode offline) {
        return sent.kind().id().equals(offline.get("kind").asText())
                && Math.abs(sent.timeS() - zeroS - offline.get("time_s").asDouble()) < 1e-5
                && sent.confidence() == offline.get("confidence").floatValue();
    }

    private static long countSamples(Recording recording, int stream) {
        long count = 0;
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
            count++;
        }
        return count;
    }
}
