package dev.brace.app.study.sway;

import dev.brace.app.report.StudyResults;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.sway.FrontoCentralComponent;
import dev.brace.io.format.file.NumberText;
import dev.brace.model.detector.rule.SwayPredictor;
import dev.brace.model.training.dataset.People;
import dev.brace.model.training.settings.Progress;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sway in some recordings and, where they have EEG, how it relates to the N1. */
public final class SwayStudy {
    private static final double CLEANING_SHARE = 0.5;
    private static final double POOR_MATCH = 0.7;

    final List<SwayAnalysis> stands = new ArrayList<>();
    final List<CorrectionResponses> responses = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final SwaySettings plan;
    final Optional<TimeLockingTest> locking;
    final N1Classification learning;

    /** Does all the work. The files of one folder are one person's. */
    public SwayStudy(List<Recording> recordings, SwaySettings plan, Progress progress) {
        this.plan = plan;
        List<String> people = People.of(recordings.stream().map(Recording::name).toList());
        // Every plate is read first, so that a bad file is refused before the long work.
        for (Recording recording : recordings) {
            try {
                stands.add(SwayAnalysis.of(recording, people.get(stands.size()), plan, note -> note(recording, note)));
            } catch (BadInputException e) {
                throw e.in(recording.name());
            }
        }
        int[] withEeg = IntStream.range(0, recordings.size())
                .filter(i -> plan.eeg() && recordings.get(i).widest(Sensor.EEG).isPresent())
                .toArray();
        for (int i : withEeg) {
            responses.add(CorrectionResponses.of(
                    stands.get(i), component(recordings.get(i), progress.part(CLEANING_SHARE / withEeg.length))));
        }
        if (plan.feet().isEmpty()) {
            notes.add("The feet are taken to be " + NumberText.format(plan.footCm())
                    + " cm long and centred on each recording's median centre of pressure; --feet gives the"
                    + " measured limits.");
        }
        if (plan.eeg() && withEeg.length < recordings.size()) {
            notes.add("There is no EEG in " + (recordings.size() - withEeg.length) + " of " + recordings.size()
                    + " recordings, so only their sway is described.");
        }
        locking = responses.isEmpty() ? Optional.empty() : Optional.of(TimeLockingTest.of(responses));
        learning = locking.map(found ->
                        N1Classification.of(responses, found, plan.search(), progress.part(1 - CLEANING_SHARE), notes::add))
                .orElse(N1Classification.NONE);
        if (locking.isPresent()) {
            progress.advance(1);
        }
    }

    /** Present if one is worth running. */
    public Optional<SwayPredictor> predictor() {
        return learning.predictor();
    }

    public StudyResults results() {
        SwayTables tables = new SwayTables(this);
        List<String> lines = Stream.concat(locking.map(TimeLockingTest::verdict).stream(), notes.stream())
                .collect(Collectors.toCollection(ArrayList::new));
        return new StudyResults(SwayJson.of(this), tables.files(), SwayPage.of(this, tables), tables.summary(), lines);
    }

    private FrontoCentralComponent component(Recording recording, Progress progress) {
        try {
            FrontoCentralComponent component = FrontoCentralComponent.of(Signal.read(recording, Sensor.EEG), progress::advance);
            if (component.match() < POOR_MATCH) {
                note(recording, "no component is clearly fronto-central. Look at the map of the one that was taken.");
            }
            component
                    .badChannels()
                    .forEach((label, reason) -> note(recording, label + " is interpolated: " + reason + "."));
            return component;
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + " --no-eeg describes the sway alone.", e).in(recording.name());
        }
    }

    private void note(Recording recording, String note) {
        notes.add(recording.name() + ": " + note);
    }
}
