package dev.brace.app.cli.study;

import dev.brace.app.cli.options.OutputFiles;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.TerminalProgressBar;
import dev.brace.app.study.classify.ClassifySettings;
import dev.brace.app.study.classify.ClassifyStudy;
import dev.brace.app.study.classify.Segmentation;
import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.dsp.features.FeatureSet;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.dsp.signal.BadInputException;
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
import picocli.CommandLine.ParameterException;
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
    enum Method {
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
    Method preset = Method.BRACE;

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

    @Option(names = "--ica", paramLabel = "M", description = "Remove artefacts first: sobi, fastica or infomax.")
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
    int selected = 50;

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
    Path save;

    @Option(
            names = "--unstable",
            split = ",",
            paramLabel = "CLASS",
            description = "The classes that the saved model alerts on. Default: unstable.")
    @Nullable
    List<String> unstable;

    @Mixin
    RecordingOptions recordings = new RecordingOptions();

    @Mixin
    StudyOutput study = new StudyOutput();

    @Override
    public void run() {
        ClassifySettings settings;
        try {
            settings = settings();
        } catch (IllegalArgumentException | BadInputException e) {
            throw new ParameterException(study.output.spec.commandLine(), String.valueOf(e.getMessage()), e);
        }
        study.check();
        if (save != null) {
            OutputFiles.require(save);
        }
        ClassifyStudy done;
        try (TerminalProgressBar progress = new TerminalProgressBar("Classifying", study.output.err())) {
            done = ClassifyStudy.run(CohortTable.read(table), recordings::open, settings, progress);
        }
        if (save != null) {
            done.model().orElseThrow().write(save);
            done.results().json().put("model", save.toString());
            done.results().notes().add("Model: " + save);
        }
        study.publish(done.results());
    }

    private ClassifySettings settings() {
        if (save == null && unstable != null) {
            throw new IllegalArgumentException("--unstable is for a saved model. Add --save FILE.");
        }
        Segmentation.Kind usual = preset == Method.GAIT_STABILITY ? Segmentation.Kind.GAIT : Segmentation.Kind.WINDOW;
        Segmentation.Kind kind = Objects.requireNonNullElse(segments, events.isEmpty() ? usual : Segmentation.Kind.MARKER);
        return new ClassifySettings(
                new Segmentation(kind, fromS, lengthS, events, byMarker),
                channels,
                Optional.ofNullable(ica == null && preset == Method.ANTICIPATED_FALLS ? IcaMethod.SOBI : ica),
                new FeatureExtractor(features == null ? presetFeatures() : Set.copyOf(features), waveletDepth),
                classes,
                classifiers(),
                new FoldSplitter(grouping, blocks),
                selected,
                epochs,
                shuffled,
                seed,
                save == null ? List.of() : unstable == null || unstable.isEmpty() ? List.of("unstable") : unstable);
    }

    private Set<FeatureSet> presetFeatures() {
        return switch (preset) {
            case BRACE -> EnumSet.allOf(FeatureSet.class);
            case GAIT_STABILITY -> EnumSet.complementOf(EnumSet.of(FeatureSet.COMPLEXITY));
            case ANTICIPATED_FALLS -> EnumSet.of(FeatureSet.COMPLEXITY);
        };
    }

    /** A model is never saved untested. */
    private List<ClassifierKind> classifiers() {
        Collection<ClassifierKind> usual =
                switch (preset) {
                    case BRACE -> EnumSet.allOf(ClassifierKind.class);
                    case GAIT_STABILITY -> EnumSet.complementOf(EnumSet.of(ClassifierKind.KNN));
                    case ANTICIPATED_FALLS -> EnumSet.of(ClassifierKind.SVM, ClassifierKind.FOREST, ClassifierKind.KNN);
                };
        return Stream.concat(
                        (classifiers == null ? usual : classifiers).stream(),
                        save == null ? Stream.empty() : Stream.of(ClassifierKind.XGBOOST))
                .distinct()
                .toList();
    }
}
