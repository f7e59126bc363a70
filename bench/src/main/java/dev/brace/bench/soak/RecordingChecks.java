package dev.brace.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.protocol.Frame;
import dev.brace.app.recording.BraceMarker;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks that the daemon's recording is complete, and that {@code detect} finds the same alerts in it. A stream that
 * restarts with another description begins a further file.
 */
record RecordingChecks(BenchEnvironment lab, String firstFile, Map<String, Double> metrics, Checklist checks) {
    /** Faults drop samples before they are sent, so the samples can be counted only in a walk without them. */
    void checkContents(WalkingSimulation walker, double durationS, boolean faultless) throws IOException {
        long scores = 0;
        List<Marker> markers = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        try (Stream<Path> files = Files.list(lab.folder.resolve(firstFile).resolveSibling(""))) {
            for (Path file : files.toList()) {
                try (Recording saved = RecordingFiles.open(file)) {
                    scores += IntStream.range(0, saved.streams().size())
                            .filter(i -> saved.streams().get(i).type().equals("Score"))
                            .mapToLong(i -> countSamples(saved, i))
                            .sum();
                    markers.addAll(saved.markers());
                    warnings.addAll(saved.warnings());
                    if (faultless) {
                        checkSamples(saved, walker, durationS);
                    }
                }
            }
        }
        double dropped = Checklist.metric(metrics, "samples_dropped_total")
                + Checklist.metric(metrics, "recording_dropped_total");
        checks.check(
                dropped == 0,
                "samples: %.0f through the ring, %.0f dropped",
                Checklist.metric(metrics, "samples_total"),
                dropped);
        double decisions = Checklist.metric(metrics, "decisions_total");
        checks.check(scores == decisions, "scores: %.0f decided, %d recorded", decisions, scores);
        Set<String> labels = walker.markers().stream().map(Marker::label).collect(Collectors.toSet());
        long events = markers.stream()
                .filter(marker -> labels.contains(marker.label()))
                .count();
        checks.check(
                events == walker.markers().size(),
                "markers: %d pushed, %d recorded",
                walker.markers().size(),
                events);
        long raised = BraceMarker.RAISED.in(markers).count();
        double sent = Checklist.metric(metrics, "alerts_total");
        double withheld = Checklist.metric(metrics, "alerts_withheld_total");
        checks.check(
                raised == sent + withheld && (!faultless || withheld == 0),
                "alerts: %d recorded as raised, %.0f sent, %.0f withheld",
                raised,
                sent,
                withheld);
        checks.check(!faultless || warnings.isEmpty(), "warnings on reading the recording: %d", warnings.size());
    }

    /** Only the first file begins where the live filters did, so only its alerts can be exactly the same. */
    void checkAgainstDetect(List<SoakSubscribers.Received> live, double zeroS, boolean faultless)
            throws IOException, InterruptedException {
        List<String> offline = lab.run("detect " + firstFile + " --model soak.brace --json");
        int same = 0;
        for (String line : offline) {
            JsonNode alert = new ObjectMapper().readTree(line);
            same += live.stream().anyMatch(sent -> isSame(sent.alert(), zeroS, alert)) ? 1 : 0;
        }
        try (Recording saved = RecordingFiles.open(lab.folder.resolve(firstFile))) {
            checks.check(
                    same == BraceMarker.SENT.in(saved.markers()).count()
                            && offline.size()
                                    == BraceMarker.RAISED.in(saved.markers()).count()
                            && (!faultless || same == live.size()),
                    "detect on the first file: %d alerts, of which %d equal a live one in kind, time and confidence",
                    offline.size(),
                    same);
        }
    }

    private void checkSamples(Recording saved, WalkingSimulation walker, double durationS) {
        long pushed = 0;
        for (StreamSpec stream : walker.streams()) {
            long count = Math.round(durationS * stream.rateHz());
            long recorded = countSamples(saved, saved.streams().indexOf(stream));
            checks.check(recorded == count, "%s: %d samples pushed, %d recorded", stream.name(), count, recorded);
            pushed += count;
        }
        double processed = Checklist.metric(metrics, "samples_total") - Checklist.metric(metrics, "ring_waiting");
        checks.check(processed == pushed, "samples: %d pushed, %.0f through the detector", pushed, processed);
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
