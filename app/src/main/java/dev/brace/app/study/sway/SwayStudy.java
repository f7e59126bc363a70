package dev.brace.app.study.sway;

import dev.brace.app.report.Results;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.sway.FrontoCentral;
import dev.brace.io.file.Numbers;
import dev.brace.model.corpus.People;
import dev.brace.model.sway.Predictor;
import dev.brace.model.training.Progress;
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

    final List<Stand> stands = new ArrayList<>();
    final List<Responses> responses = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final SwayPlan plan;
    final Optional<Locking> locking;
    final Learning learning;

    /** Does all the work. The files of one folder are one person's. */
    public SwayStudy(List<Recording> recordings, SwayPlan plan, Progress progress) {
        this.plan = plan;
        List<String> people = People.of(recordings.stream().map(Recording::name).toList());
        // Every plate is read first, so that a bad file is refused before the long work.
        for (Recording recording : recordings) {
            try {
                stands.add(Stand.of(recording, people.get(stands.size()), plan, note -> note(recording, note)));
            } catch (BadInputException e) {
                throw e.in(recording.name());
            }
        }
        int[] withEeg = IntStream.range(0, recordings.size())
                .filter(i -> plan.eeg() && recordings.get(i).widest(Sensor.EEG).isPresent())
                .toArray();
        for (int i : withEeg) {
            responses.add(Responses.of(
                    stands.get(i), component(recordings.get(i), progress.part(CLEANING_SHARE / withEeg.length))));
        }
        if (plan.feet().isEmpty()) {
            notes.add("The feet are taken to be " + Numbers.format(plan.footCm())
                    + " cm long and centred on each recording's median centre of pressure; --feet gives the"
                    + " measured limits.");
        }
        if (plan.eeg() && withEeg.length < recordings.size()) {
            notes.add("There is no EEG in " + (recordings.size() - withEeg.length) + " of " + recordings.size()
                    + " recordings, so only their sway is described.");
        }
        locking = responses.isEmpty() ? Optional.empty() : Optional.of(Locking.of(responses));
        learning = locking.map(found ->
                        Learning.of(responses, found, plan.search(), progress.part(1 - CLEANING_SHARE), notes::add))
                .orElse(Learning.NONE);
        if (locking.isPresent()) {
            progress.advance(1);
        }
    }

    /** Present if one is worth running. */
    public Optional<Predictor> predictor() {
        return learning.predictor();
    }

    public Results results() {
        SwayTables tables = new SwayTables(this);
        List<String> lines = Stream.concat(locking.map(Locking::verdict).stream(), notes.stream())
                .collect(Collectors.toCollection(ArrayList::new));
        return new Results(SwayJson.of(this), tables.files(), SwayPage.of(this, tables), tables.summary(), lines);
    }

    private FrontoCentral component(Recording recording, Progress progress) {
        try {
            FrontoCentral component = FrontoCentral.of(Signal.read(recording, Sensor.EEG), progress::advance);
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
