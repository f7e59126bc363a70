package dev.brace.app.study.connectivity;

import dev.brace.app.report.StudyResults;
import dev.brace.app.study.EegChannels;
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

/** Reads a cohort, and tests on held-out people whether its conditions can be told apart. */
public final class ConnectivityStudy {
    private static final int MAX_FOLDS = 10;

    private ConnectivityStudy() {}

    public static StudyResults run(
            CohortTable cohort, Function<Path, Recording> opener, ConnectivitySettings settings, Progress progress) {
        StudyDesign design = StudyDesign.of(cohort);
        List<PacketActivity> recordings = new ArrayList<>();
        for (CohortTable.Entry entry : design.entries()) {
            try (Recording recording = opener.apply(entry.file())) {
                recordings.add(readActivity(recording, entry.file(), settings));
            }
            progress.advance(0.6 / design.entries().size());
        }
        Random random = new Random(settings.seed());
        List<ConnectivityFold> folds = makeFolds(design, recordings, settings.components(), random, progress.part(0.1));
        int classCount = design.conditions().size();
        double[][] probabilities = ConnectivityFold.predictOutOfFold(folds, design.classes(), classCount);
        double auc = ClassificationMetrics.of(design.classes(), probabilities).auc();
        int permutationsAsGood = 0;
        for (int s = 0; s < settings.shuffles(); s++) {
            int[] permuted = design.permutedClasses(random);
            permutationsAsGood +=
                    ClassificationMetrics.of(permuted, ConnectivityFold.predictOutOfFold(folds, permuted, classCount))
                                            .auc()
                                    >= auc - 1e-9
                            ? 1
                            : 0;
            progress.advance(0.3 / settings.shuffles());
        }
        double pValue = (permutationsAsGood + 1.0) / (settings.shuffles() + 1);
        return new ConnectivityReport(settings, design, recordings, folds, probabilities, pValue).results();
    }

    /**
     * Assigns people to folds without regard to condition. Otherwise the true conditions would have an advantage over
     * permuted ones.
     */
    private static List<ConnectivityFold> makeFolds(
            StudyDesign design, List<PacketActivity> recordings, int components, Random random, Progress progress) {
        List<List<Integer>> people = new ArrayList<>(design.people());
        Collections.shuffle(people, random);
        int count = Math.min(MAX_FOLDS, people.size());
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

    private static PacketActivity readActivity(Recording recording, Path file, ConnectivitySettings settings) {
        Signal eeg = Signal.read(recording, Sensor.EEG);
        try {
            int channel = EegChannels.require(eeg, settings.channel(), "--channel");
            return PacketActivity.of(eeg.pickChannels(channel), settings.depth());
        } catch (BadInputException e) {
            throw e.withFileName(file.toString());
        }
    }
}
