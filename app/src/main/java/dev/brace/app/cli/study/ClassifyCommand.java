package dev.brace.app.cli.study;

import dev.brace.app.cli.options.OutputFiles;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.UsageErrors;
import dev.brace.app.study.classify.ClassifySettings;
import dev.brace.app.study.classify.ClassifyStudy;
import dev.brace.app.study.classify.Segmentation;
import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.dsp.features.FeatureSet;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.model.study.state.ClassifierKind;
import dev.brace.model.study.state.FoldGrouping;
import dev.brace.model.study.state.FoldSplitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "classify",
        description = "Tells states apart by their EEG, with several classifiers side by side on grouped folds.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  brace study classify table.csv --classifiers svm,forest",
            "  brace study classify table.csv --preset gait-stability --folds person",
            "  brace study classify table.csv --segments gait --save gait.model"
        })
final class ClassifyCommand implements Runnable {
    enum ClassifyPreset {
        BRACE,
        GAIT_STABILITY,
        ANTICIPATED_FALLS
    }

    @Parameters(paramLabel = "TABLE", description = "A table with the columns file, person and condition.")
    @SuppressWarnings("NullAway.Init")
    Path table;

    @Option(
            names = "--preset",
            paramLabel = "P",
            description = "brace (default), gait-stability or anticipated-falls. The options below override it.")
    ClassifyPreset preset = ClassifyPreset.BRACE;

    @Option(
            names = "--class",
            paramLabel = "NAME[=A,B]",
            description = "A condition, or several merged. Repeat it for each class. Default: every condition.")
    List<String> classes = new ArrayList<>();

    @Option(
            names = "--segments",
            paramLabel = "S",
            description = "window (default), gait, or marker, as --event implies.")
    Segmentation.@Nullable Kind segments;

    @Option(names = "--length", paramLabel = "S", description = "Seconds in a window, or round a marker. Default: 2.")
    double lengthS = 2;

    @Option(names = "--event", paramLabel = "LABEL", description = "Cut a segment at each such marker. Repeatable.")
    List<String> events = new ArrayList<>();

    @Option(names = "--from", paramLabel = "S", description = "Seconds from a marker to its segment. Default: 0.")
    double fromS;

    @Option(
            names = "--by-marker",
            description = "Take conditions from the markers, not the table. One --event is set against 'between'.")
    boolean byMarker;

    @Option(names = "--channels", split = ",", paramLabel = "LABEL", description = "Default: the first file's EEG.")
    List<String> channels = new ArrayList<>();

    @Option(names = "--ica", paramLabel = "M", description = "Remove artefacts in each fold: sobi, fastica or infomax.")
    @Nullable
    IcaMethod ica;

    @Option(
            names = "--features",
            split = ",",
            paramLabel = "SET",
            description = "Of statistics, hjorth, entropy, wavelet, spectrum and complexity. Default: all.")
    @Nullable
    List<FeatureSet> features;

    @Option(names = "--wavelet-depth", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    int waveletDepth = 4;

    @Option(names = "--select", paramLabel = "N", description = "Features to keep. Default: ${DEFAULT-VALUE}.")
    int selectedFeatureCount = 50;

    @Option(
            names = "--classifiers",
            split = ",",
            paramLabel = "C",
            description = "Of svm, forest, knn, xgboost, and the slow lstm and chrononet. Default: all.")
    @Nullable
    List<ClassifierKind> classifiers;

    @Option(names = "--epochs", paramLabel = "N", description = "For the networks. Default: ${DEFAULT-VALUE}.")
    int epochs = 15;

    @Option(names = "--folds", paramLabel = "BY", description = "block (default), within each person; or person.")
    FoldGrouping grouping = FoldGrouping.BLOCK;

    @Option(names = "--blocks", paramLabel = "N", description = "For each person. Default: ${DEFAULT-VALUE}.")
    int blocks = 5;

    @Option(names = "--shuffle", description = "Shuffle the labels, to see what chance gives.")
    boolean shuffled;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Save xgboost, fitted to all gait cycles, to run live.")
    @Nullable
    Path modelFile;

    @Option(
            names = "--unstable",
            split = ",",
            paramLabel = "CLASS",
            description = "The classes that the saved model alerts on. Default: unstable.")
    @Nullable
    List<String> unstableClasses;

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    StudyOutput studyOutput = new StudyOutput();

    @Override
    public void run() {
        ClassifySettings settings = UsageErrors.checked(studyOutput.output.spec, this::settings);

        if (modelFile != null) {
            OutputFiles.requireCreatable(modelFile);
        }
        studyOutput.run("Classifying", progress -> {
            ClassifyStudy study =
                    ClassifyStudy.run(CohortTable.read(table), recordingOptions::open, settings, progress);
            if (modelFile != null) {
                study.model().orElseThrow().write(modelFile);
                study.results().mentionFile("model", "Model", modelFile);
            }
            return study.results();
        });
    }

    private ClassifySettings settings() {
        if (modelFile == null && unstableClasses != null) {
            throw new IllegalArgumentException("--unstable is for a saved model. Add --save FILE.");
        }
        Segmentation.Kind presetDefault =
                preset == ClassifyPreset.GAIT_STABILITY ? Segmentation.Kind.GAIT : Segmentation.Kind.WINDOW;
        Segmentation.Kind kind =
                Objects.requireNonNullElse(segments, events.isEmpty() ? presetDefault : Segmentation.Kind.MARKER);
        return new ClassifySettings(
                new Segmentation(kind, fromS, lengthS, events, byMarker),
                channels,
                Optional.ofNullable(ica == null && preset == ClassifyPreset.ANTICIPATED_FALLS ? IcaMethod.SOBI : ica),
                new FeatureExtractor(features == null ? presetFeatures() : Set.copyOf(features), waveletDepth),
                classes,
                classifiers(),
                new FoldSplitter(grouping, blocks),
                selectedFeatureCount,
                epochs,
                shuffled,
                seed,
                modelFile == null
                        ? List.of()
                        : unstableClasses == null || unstableClasses.isEmpty() ? List.of("unstable") : unstableClasses);
    }

    private Set<FeatureSet> presetFeatures() {
        return switch (preset) {
            case BRACE -> EnumSet.allOf(FeatureSet.class);
            case GAIT_STABILITY -> EnumSet.complementOf(EnumSet.of(FeatureSet.COMPLEXITY));
            case ANTICIPATED_FALLS -> EnumSet.of(FeatureSet.COMPLEXITY);
        };
    }

    /**
     * Returns the classifiers to compare. XGBoost is added when a model is to be saved, so that no model is saved
     * untested.
     */
    private List<ClassifierKind> classifiers() {
        Collection<ClassifierKind> presetDefault =
                switch (preset) {
                    case BRACE -> EnumSet.allOf(ClassifierKind.class);
                    case GAIT_STABILITY -> EnumSet.complementOf(EnumSet.of(ClassifierKind.KNN));
                    case ANTICIPATED_FALLS -> EnumSet.of(ClassifierKind.SVM, ClassifierKind.FOREST, ClassifierKind.KNN);
                };
        return Stream.concat(
                        (classifiers == null ? presetDefault : classifiers).stream(),
                        modelFile == null ? Stream.empty() : Stream.of(ClassifierKind.XGBOOST))
                .distinct()
                .toList();
    }
}
