package dev.brace.app.study.classify;

import dev.brace.app.report.StudyResults;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.model.study.state.CrossValidation;
import dev.brace.model.study.state.FoldGrouping;
import dev.brace.model.study.state.GaitStabilityModel;
import dev.brace.model.study.state.LabelledSegment;
import dev.brace.model.training.settings.Progress;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What came of segments, features, selection, classifiers and folds.
 *
 * @param model fitted to every segment, if the settings name unstable classes
 */
public record ClassifyStudy(StudyResults results, Optional<GaitStabilityModel> model) {
    private static final double GATHERING_SHARE = 0.2;

    public static ClassifyStudy run(
            CohortTable cohort, Function<Path, Recording> opener, ClassifySettings settings, Progress progress) {
        ClassDefinitions classes = ClassDefinitions.of(settings.classes(), settings.cutting().conditions(cohort));
        List<String> unstable = settings.unstable().isEmpty() ? List.of() : classes.unstable(settings.unstable());
        List<CohortTable.Entry> entries = cohort.entries().stream()
                .filter(entry -> settings.cutting().byMarker()
                        || classes.label(entry.condition()).isPresent())
                .toList();
        if (settings.folds().grouping() == FoldGrouping.PERSON
                && entries.stream().map(CohortTable.Entry::person).distinct().count() < 2) {
            throw new BadInputException("there is one person only, "
                    + entries.get(0).person() + ", so nobody is left to train on. Add people, or use --folds block.");
        }
        ExampleExtractor.Gathered gathered =
                new ExampleExtractor(settings, classes, opener).of(entries, progress.part(GATHERING_SHARE));
        requireEveryClass(gathered, classes, settings);
        CrossValidation plan = new CrossValidation(
                classes.names(),
                settings.classifiers(),
                settings.folds(),
                settings.selected(),
                settings.epochs(),
                settings.seed());
        List<LabelledSegment> examples = gathered.examples();
        CrossValidation.Outcome outcome = plan.run(
                settings.shuffled() ? settings.folds().shuffled(examples, settings.seed()) : examples,
                progress.part(1 - GATHERING_SHARE));
        return new ClassifyStudy(
                new ClassifyReport(settings, new ClassifyTables(settings, classes.names(), gathered, outcome))
                        .results(),
                unstable.isEmpty()
                        ? Optional.empty()
                        : Optional.of(
                                GaitStabilityModel.fit(examples, gathered.channels(), settings.features(), plan, unstable)));
    }

    private static void requireEveryClass(ExampleExtractor.Gathered gathered, ClassDefinitions classes, ClassifySettings settings) {
        Set<Integer> found = gathered.examples().stream().map(LabelledSegment::label).collect(Collectors.toSet());
        for (int c = 0; c < classes.names().size(); c++) {
            if (!found.contains(c)) {
                throw new BadInputException("the class '" + classes.names().get(c) + "' is empty: its recordings have "
                        + "no whole segment (" + settings.cutting().describe()
                        + "). Add recordings, use a shorter --length, or choose others with --class.");
            }
        }
    }
}
