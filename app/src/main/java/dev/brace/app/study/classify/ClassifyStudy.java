package dev.brace.app.study.classify;

import dev.brace.app.report.StudyResults;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.model.detector.rule.GaitStabilityModel;
import dev.brace.model.study.state.CrossValidation;
import dev.brace.model.study.state.FoldGrouping;
import dev.brace.model.study.state.LabelledSegment;
import dev.brace.model.training.settings.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Runs a classification study, from segments and features to cross-validated classifiers, and holds its results.
 *
 * @param model a model fitted to every segment; present only if the settings name unstable classes
 */
public record ClassifyStudy(StudyResults results, Optional<GaitStabilityModel> model) {
    private static final double EXTRACTION_PROGRESS_SHARE = 0.2;

    public static ClassifyStudy run(
            CohortTable cohort, Function<Path, Recording> opener, ClassifySettings settings, Progress progress) {
        ClassDefinitions classes =
                ClassDefinitions.of(settings.classes(), settings.segmentation().conditions(cohort));
        List<String> unstable =
                settings.unstableClasses().isEmpty() ? List.of() : classes.unstableClasses(settings.unstableClasses());
        List<CohortTable.Entry> entries = cohort.entries().stream()
                .filter(entry -> settings.segmentation().byMarker()
                        || classes.labelOf(entry.condition()).isPresent())
                .toList();
        if (settings.folds().grouping() == FoldGrouping.PERSON
                && entries.stream().map(CohortTable.Entry::person).distinct().count() < 2) {
            throw new BadInputException("there is one person only, "
                    + entries.get(0).person() + ", so nobody is left to train on. Add people, or use --folds block.");
        }
        ExampleExtractor.ExtractedExamples extracted = new ExampleExtractor(settings, classes, opener)
                .extract(entries, progress.part(EXTRACTION_PROGRESS_SHARE));
        requireEveryClass(extracted, classes, settings);
        CrossValidation crossValidation = new CrossValidation(
                classes.names(),
                settings.classifiers(),
                settings.folds(),
                settings.selectedFeatureCount(),
                settings.epochs(),
                settings.seed());
        List<LabelledSegment> examples = extracted.examples();
        Optional<FoldCleaner> cleaner = settings.ica().map(ica -> new FoldCleaner(ica, settings, extracted));
        CrossValidation.Outcome outcome = crossValidation.run(
                settings.shuffled() ? settings.folds().withShuffledLabels(examples, settings.seed()) : examples,
                cleaner.isPresent() ? cleaner.get() : UnaryOperator.identity(),
                progress.part(1 - EXTRACTION_PROGRESS_SHARE));
        cleaner.map(FoldCleaner::describe).ifPresent(extracted.notes()::add);
        return new ClassifyStudy(
                new ClassifyReport(settings, new ClassifyTables(settings, classes.names(), extracted, outcome))
                        .results(),
                unstable.isEmpty()
                        ? Optional.empty()
                        : Optional.of(crossValidation.fitGaitModel(
                                examples, extracted.channels(), settings.features(), unstable)));
    }

    private static void requireEveryClass(
            ExampleExtractor.ExtractedExamples extracted, ClassDefinitions classes, ClassifySettings settings) {
        Set<Integer> found =
                extracted.examples().stream().map(LabelledSegment::label).collect(Collectors.toSet());
        for (int c = 0; c < classes.names().size(); c++) {
            if (!found.contains(c)) {
                throw new BadInputException("the class '" + classes.names().get(c) + "' is empty: its recordings have "
                        + "no whole segment (" + settings.segmentation().describe()
                        + "). Add recordings, use a shorter --length, or choose others with --class.");
            }
        }
    }
}
