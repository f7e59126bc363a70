package dev.brace.app.study.connectivity;

import dev.brace.app.report.StudyResults;
import dev.brace.dsp.connectivity.PacketActivity;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.model.study.state.ClassificationMetrics;
import dev.brace.model.training.settings.Progress;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Reads a cohort, and tests on people held out whether its conditions can be told apart. */
public final class ConnectivityStudy {
    private static final int MOST_FOLDS = 10;

    private ConnectivityStudy() {}

    public static StudyResults run(
            CohortTable cohort, Function<Path, Recording> opener, ConnectivitySettings settings, Progress progress) {
        StudyDesign design = StudyDesign.of(cohort);
        List<PacketActivity> recordings = new ArrayList<>();
        for (CohortTable.Entry entry : design.entries()) {
            try (Recording recording = opener.apply(entry.file())) {
                recordings.add(activity(recording, entry.file(), settings));
            }
            progress.advance(0.6 / design.entries().size());
        }
        Random random = new Random(settings.seed());
        List<ConnectivityFold> folds = folds(design, recordings, settings.components(), random, progress.part(0.1));
        int classCount = design.conditions().size();
        double[][] probabilities = ConnectivityFold.predict(folds, design.classes(), classCount);
        double auc = ClassificationMetrics.of(design.classes(), probabilities).auc();
        int asGood = 0;
        for (int s = 0; s < settings.shuffles(); s++) {
            int[] dealt = design.shuffled(random);
            asGood += ClassificationMetrics.of(dealt, ConnectivityFold.predict(folds, dealt, classCount))
                                    .auc()
                            >= auc - 1e-9
                    ? 1
                    : 0;
            progress.advance(0.3 / settings.shuffles());
        }
        double pValue = (asGood + 1.0) / (settings.shuffles() + 1);
        return new ConnectivityReport(settings, design, recordings, folds, probabilities, pValue).results();
    }

    /** People are dealt without regard to condition, or the true conditions would have an edge over shuffled ones. */
    private static List<ConnectivityFold> folds(
            StudyDesign design, List<PacketActivity> recordings, int components, Random random, Progress progress) {
        List<List<Integer>> people = new ArrayList<>(design.people());
        Collections.shuffle(people, random);
        int count = Math.min(MOST_FOLDS, people.size());
        List<ConnectivityFold> folds = new ArrayList<>();
        for (int f = 0; f < count; f++) {
            List<Integer> heldOut = new ArrayList<>();
            for (int p = f; p < people.size(); p += count) {
                heldOut.addAll(people.get(p));
            }
            folds.add(ConnectivityFold.of(recordings, heldOut, components));
            progress.advance(1.0 / count);
        }
        return folds;
    }

    private static PacketActivity activity(Recording recording, Path file, ConnectivitySettings settings) {
        Signal eeg = Signal.read(recording, Sensor.EEG);
        try {
            int channel = eeg.find(settings.channel())
                    .orElseThrow(() -> new BadInputException("it has no EEG channel '" + settings.channel()
                            + "'. Leave it out, or give --channel one of these: " + String.join(", ", eeg.labels())
                            + "."));
            return PacketActivity.of(eeg.pick(channel), settings.depth());
        } catch (BadInputException e) {
            throw e.in(file.toString());
        }
    }
}
