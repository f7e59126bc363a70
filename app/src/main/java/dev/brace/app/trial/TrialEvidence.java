package dev.brace.app.trial;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.N1Evidence;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.fit.InputTrainer;
import dev.brace.model.training.settings.TrainingPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The evidence, from a participant's trials themselves, on whether their {@code n1} alerts came from the brain.
 *
 * @param eeg the tests that training applies, here on the trials' slips; empty if they could not be run
 * @param sentences all of the evidence in words
 */
public record TrialEvidence(Optional<N1Evidence> eeg, List<String> sentences) {

    /** Takes the recordings of the totals' trials. */
    public static TrialEvidence of(TrialTotals totals, List<Recording> recordings, String event) {
        if (!totals.kinds().contains(AlertKind.N1)) {
            return new TrialEvidence(Optional.empty(), List.of("No EEG was deciding, so there were no n1 alerts."));
        }
        List<String> sentences = new ArrayList<>();
        Optional<N1Evidence> eeg = Optional.empty();
        int shams = totals.count(Trial::shams);
        int shamAlerts = totals.count(trial -> followedByN1(trial, trial.shams().stream()));
        try {
            eeg = Optional.of(analyse(totals, recordings, event).withShams(shams, shamAlerts));
            sentences.addAll(eeg.get().describe());
        } catch (BadInputException e) {
            sentences.add("The EEG's response could not be tested: " + e.getMessage());
        }
        int knocks = totals.count(trial -> falsePerturbations(trial).toList());
        if (knocks > 0) {
            sentences.add(totals.count(trial -> followedByN1(trial, falsePerturbations(trial))) + " of " + knocks
                    + " false perturbation alerts, which are jolts without a slip, were followed by an n1 alert.");
        }
        return new TrialEvidence(eeg, sentences);
    }

    private static N1Evidence analyse(TrialTotals totals, List<Recording> recordings, String event) {
        TrainingPlan usual = TrainingPlan.of(event);
        boolean byHand = totals.trials().stream()
                .flatMap(trial -> trial.slips().stream())
                .anyMatch(Slip::byHand);
        if (totals.count(Trial::slips) < InputTrainer.MIN_EVENTS) {
            throw new BadInputException("that needs at least " + InputTrainer.MIN_EVENTS + " slips.");
        }
        TrainingPlan plan =
                new TrainingPlan(event, "", Set.of(Sensor.EEG), byHand, usual.network(), usual.budget(), usual.seed());
        Dataset dataset = DatasetLoader.of(recordings, plan).dataset();
        return new InputTrainer(dataset, 0, dataset.all(), plan, false).n1Evidence();
    }

    private static Stream<Slip> falsePerturbations(Trial trial) {
        return trial.falseAlerts().stream()
                .filter(alert -> alert.kind() == AlertKind.PERTURBATION)
                .map(alert -> new Slip(alert.timeS(), false));
    }

    private static List<Slip> followedByN1(Trial trial, Stream<Slip> knocks) {
        return knocks.filter(knock -> trial.hit(knock, List.of(AlertKind.N1)).isPresent())
                .toList();
    }
}
