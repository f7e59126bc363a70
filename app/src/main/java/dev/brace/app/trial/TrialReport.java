package dev.brace.app.trial;

import dev.brace.app.recording.BraceMarker;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.People;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that {@code brace report} shows.
 *
 * @param excerpts for each trial, the signals round each of its first false alerts
 * @param evidence for each participant, by code
 * @param warnings what was missing or damaged in the recordings
 */
public record TrialReport(
        String event,
        List<Trial> trials,
        List<List<List<SignalExcerpts.Row>>> excerpts,
        Map<String, TrialEvidence> evidence,
        List<String> warnings) {
    /** A trial with more false alerts than this lists the rest without their signals, so that its page still opens. */
    private static final int MAX_EXCERPTS = 200;

    /**
     * Reads the recordings. One that names no participant belongs to its folder.
     *
     * @throws BadInputException if a recording is not a trial's, or the event's label is likely to be mistyped
     */
    public static TrialReport of(List<Recording> recordings, String event, String sham) {
        List<String> folders =
                People.of(recordings.stream().map(Recording::name).toList());
        List<Trial> trials = IntStream.range(0, recordings.size())
                .mapToObj(i -> Trial.of(recordings.get(i), event, sham, folders.get(i)))
                .toList();
        if (trials.stream().allMatch(trial -> trial.slips().isEmpty())) {
            requireKnownLabel(recordings, event);
        }
        List<List<List<SignalExcerpts.Row>>> excerpts = IntStream.range(0, trials.size())
                .mapToObj(i -> SignalExcerpts.around(
                        recordings.get(i),
                        trials.get(i).falseAlerts().stream()
                                .limit(MAX_EXCERPTS)
                                .mapToDouble(TrialAlert::timeS)
                                .toArray()))
                .toList();
        Map<String, TrialEvidence> evidence = new LinkedHashMap<>();
        for (TrialTotals totals : TrialTotals.byParticipant(trials)) {
            List<Recording> own = totals.trials().stream()
                    .map(trial -> recordings.get(trials.indexOf(trial)))
                    .toList();
            evidence.put(totals.name(), TrialEvidence.of(totals, own, event));
        }
        List<String> warnings = Stream.concat(
                        recordings.stream()
                                .flatMap(recording -> recording.warnings().stream()
                                        .map(warning -> recording.name() + ": " + warning)),
                        trials.stream()
                                .filter(trial -> trial.states().stream().noneMatch(StateSpan::sendsAlerts))
                                .map(
                                        trial -> trial.file()
                                                + ": Brace was never armed in it, so its slips count as missed. Leave it out if it was no trial."))
                .toList();
        return new TrialReport(event, trials, excerpts, evidence, warnings);
    }

    public TrialTotals total() {
        return new TrialTotals("all", trials);
    }

    /**
     * A trial may have no slips. But if the console did not name this label and there are others, one of those was
     * probably meant.
     */
    private static void requireKnownLabel(List<Recording> recordings, String event) {
        List<Marker> markers = recordings.stream()
                .flatMap(recording -> recording.markers().stream())
                .toList();
        List<Marker> others = markers.stream()
                .filter(marker -> !BraceMarker.isOwn(marker.label()))
                .toList();
        if (!others.isEmpty() && BraceMarker.EVENT.in(markers).noneMatch(named -> named.matches(event))) {
            throw Dataset.noSuchMarker(others, event, "--event");
        }
    }
}
