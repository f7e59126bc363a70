package dev.brace.app.study.sway;

import dev.brace.app.report.StudyResults;
import dev.brace.app.study.RecordingsByPerson;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.sway.FrontoCentralComponent;
import dev.brace.io.format.file.NumberText;
import dev.brace.model.detector.rule.SwayPredictor;
import dev.brace.model.training.settings.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Analyses the sway in recordings and, where they have EEG, its relation to the N1. */
public final class SwayStudy {
    private static final double CLEANING_PROGRESS_SHARE = 0.5;
    private static final double MIN_GOOD_MAP_MATCH = 0.7;

    final List<SwayAnalysis> analyses = new ArrayList<>();
    final List<CorrectionResponses> responses = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final SwaySettings plan;
    final Optional<TimeLockingTest> relation;
    final N1Classification classification;

    /** Runs the whole study. */
    public SwayStudy(RecordingsByPerson cohort, SwaySettings plan, Progress progress) {
        this.plan = plan;
        List<Recording> recordings = cohort.recordings();
        // Every plate is read first, so that a bad file is refused before the long work.
        cohort.forEach((recording, person) ->
                analyses.add(SwayAnalysis.of(recording, person, plan, note -> addNote(recording, note))));
        int[] withEeg = IntStream.range(0, recordings.size())
                .filter(i -> plan.useEeg()
                        && recordings.get(i).streamWithMostChannels(Sensor.EEG).isPresent())
                .toArray();
        if (withEeg.length > 0) {
            notes.addAll(cohort.notes());
        }
        for (int i : withEeg) {
            responses.add(CorrectionResponses.of(
                    analyses.get(i),
                    findFrontoCentral(recordings.get(i), progress.part(CLEANING_PROGRESS_SHARE / withEeg.length))));
        }
        if (plan.feet().isEmpty()) {
            notes.add(
                    "The feet are taken to be " + NumberText.format(plan.footLengthCm())
                            + " cm long and centred on each recording's median centre of pressure; --feet gives the measured limits. Only the time to boundary and the alerts depend on them.");
        }
        if (plan.useEeg() && withEeg.length < recordings.size()) {
            notes.add("There is no EEG in " + (recordings.size() - withEeg.length) + " of " + recordings.size()
                    + " recordings, so only their sway is described.");
        }
        relation = responses.isEmpty() ? Optional.empty() : Optional.of(TimeLockingTest.of(responses));
        classification = relation.map(found -> N1Classification.of(
                        responses, found, plan.search(), progress.part(1 - CLEANING_PROGRESS_SHARE), notes::add))
                .orElse(N1Classification.NONE);
        if (relation.isPresent()) {
            progress.advance(1);
        }
    }

    /** Returns the trained predictor, if it is good enough to run live. */
    public Optional<SwayPredictor> predictor() {
        return classification.predictor();
    }

    public StudyResults results() {
        return SwayReport.of(this);
    }

    private FrontoCentralComponent findFrontoCentral(Recording recording, Progress progress) {
        try {
            FrontoCentralComponent component =
                    FrontoCentralComponent.of(Signal.read(recording, Sensor.EEG), progress::advance);
            if (component.match() < MIN_GOOD_MAP_MATCH) {
                addNote(
                        recording,
                        "no component is clearly fronto-central. Look at the map of the one that was taken.");
            }
            component
                    .badChannels()
                    .forEach((label, reason) -> addNote(recording, label + " is interpolated: " + reason + "."));
            return component;
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + " --no-eeg describes the sway alone.", e)
                    .withFileName(recording.name());
        }
    }

    private void addNote(Recording recording, String note) {
        notes.add(recording.name() + ": " + note);
    }
}
