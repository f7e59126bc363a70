package dev.brace.app.study.classify;

import dev.brace.dsp.ica.ComponentScores;
import dev.brace.dsp.ica.IcaDecomposition;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.model.detector.rule.StrideSegmenter;
import dev.brace.model.study.gait.RecordedStrides;
import dev.brace.model.study.state.ClassifierKind;
import dev.brace.model.study.state.LabelledSegment;
import dev.brace.model.training.ParallelJobs;
import dev.brace.model.training.settings.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns recordings into labelled examples, with only one recording in memory at a time. */
final class ExampleExtractor {
    private static final long MAX_VALUES = 50_000_000;
    /** ICA is fitted to this many seconds, taken from all of a person's recordings together. */
    private static final double ICA_DURATION_S = 300;

    private static final double NETWORK_RATE_HZ = 64;
    private static final int MIN_POINTS = 32;
    private static final int MAX_POINTS = 512;

    private final ClassifySettings settings;
    private final ClassDefinitions classes;
    private final Function<Path, Recording> opener;
    private final List<LabelledSegment> examples = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> markerLabels = new LinkedHashSet<>();
    private List<String> channels;
    private double rateHz;

    /** Holds the examples, ordered by person, recording and time. */
    record ExtractedExamples(List<String> channels, List<LabelledSegment> examples, List<String> notes) {}

    ExampleExtractor(ClassifySettings settings, ClassDefinitions classes, Function<Path, Recording> opener) {
        this.settings = settings;
        this.classes = classes;
        this.opener = opener;
        channels = settings.channels();
    }

    ExtractedExamples extract(List<CohortTable.Entry> entries, Progress progress) {
        entries.stream()
                .collect(Collectors.groupingBy(CohortTable.Entry::person, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(personEntries -> {
                    Optional<double[][]> cleaningMatrix =
                            settings.ica().map(ica -> fitCleaningMatrix(ica, personEntries));
                    for (CohortTable.Entry entry : personEntries) {
                        examples.addAll(withRecording(entry, recording -> examples(entry, recording, cleaningMatrix)));
                        progress.advance(1.0 / entries.size());
                    }
                });
        for (String event : settings.segmentation().events()) {
            if (markerLabels.stream().map(Labels::normalise).noneMatch(Labels.normalise(event)::equals)) {
                throw new BadInputException("no marker is called '" + event + "'. "
                        + (markerLabels.isEmpty()
                                ? "The recordings have none; give them with --events."
                                : "Give --event one of " + ClassDefinitions.quotedList(List.copyOf(markerLabels))
                                        + "."));
            }
        }
        return new ExtractedExamples(channels, examples, notes);
    }

    private <T> T withRecording(CohortTable.Entry entry, Function<Recording, T> work) {
        try (Recording recording = opener.apply(entry.file())) {
            channels = channels.isEmpty() ? recording.labels(Sensor.EEG) : channels;
            if (channels.isEmpty()) {
                throw new BadInputException(
                        recording.name() + " has no EEG channels. 'brace inspect' shows what it holds.");
            }
            return work.apply(recording);
        }
    }

    private FilteredEeg readFiltered(Recording recording) {
        try {
            FilteredEeg filtered = FilteredEeg.of(recording, channels);
            double fileRateHz = filtered.eeg().rateHz();
            rateHz = rateHz == 0 ? fileRateHz : rateHz;
            if (Math.abs(fileRateHz / rateHz - 1) > 0.01) {
                throw new BadInputException("it is sampled at " + Math.round(fileRateHz) + " Hz and the first file at "
                        + Math.round(rateHz) + ", which the features would give away. Use files of one rate.");
            }
            return filtered;
        } catch (BadInputException e) {
            throw e.withFileName(recording.name());
        }
    }

    /**
     * Fits one cleaning matrix to all of a person's recordings. If each recording were cleaned differently, the
     * cleaning would leak its class to the classifier.
     */
    private double[][] fitCleaningMatrix(IcaMethod ica, List<CohortTable.Entry> personEntries) {
        List<double[][]> leadingParts = personEntries.stream()
                .map(entry -> withRecording(entry, recording -> {
                    Signal eeg = readFiltered(recording).eeg();
                    int size = (int) Math.min(eeg.samples(), ICA_DURATION_S * eeg.rateHz() / personEntries.size());
                    return Arrays.stream(eeg.values())
                            .map(values -> Arrays.copyOf(values, size))
                            .toArray(double[][]::new);
                }))
                .toList();
        double[][] joined = IntStream.range(0, channels.size())
                .mapToObj(c -> leadingParts.stream()
                        .flatMapToDouble(leadingPart -> Arrays.stream(leadingPart[c]))
                        .toArray())
                .toArray(double[][]::new);
        IcaDecomposition unmixing = ica.fit(joined, rateHz, settings.seed(), share -> {});
        BitSet artefacts = ComponentScores.artefacts(
                ComponentScores.of(unmixing, joined, rateHz, channels, StrideSegmenter.TOP_HZ),
                ComponentScores.DEFAULT_THRESHOLD);
        notes.add(personEntries.get(0).person() + ": " + artefacts.cardinality() + " of " + unmixing.componentCount()
                + " components were removed as artefacts.");
        return unmixing.removalMatrix(artefacts);
    }

    private List<LabelledSegment> examples(
            CohortTable.Entry entry, Recording recording, Optional<double[][]> cleaningMatrix) {
        List<Supplier<LabelledSegment>> jobs = new ArrayList<>();
        BiConsumer<String, Segment> addSegment = (condition, segment) ->
                classes.labelOf(condition).ifPresent(label -> jobs.add(() -> toExample(entry, label, segment)));
        Segmentation segmentation = settings.segmentation();
        if (segmentation.kind() == Segmentation.Kind.GAIT) {
            RecordedStrides.of(recording, channels).forEach(cycle -> addSegment.accept(entry.condition(), cycle));
        } else {
            FilteredEeg raw = readFiltered(recording);
            FilteredEeg clean = cleaningMatrix.map(raw::mixed).orElse(raw);
            if (raw.flatChannels().size() == channels.size()) {
                throw new BadInputException(
                        entry.file() + " is flat on every chosen channel, so every feature is constant there."
                                + " Leave it out, or choose other --channels.");
            }
            if (!raw.flatChannels().isEmpty()) {
                notes.add(entry.file() + " is flat on " + String.join(", ", raw.flatChannels())
                        + ". If other files are not, that gives this one away: choose --channels without it.");
            }
            recording.markers().forEach(marker -> markerLabels.add(marker.label()));
            int skipped = 0;
            for (Segmentation.SegmentStart start :
                    segmentation.segmentStarts(raw.eeg(), recording.markers(), entry.condition())) {
                Optional<Segment> segment = clean.segmentAt(start.timeS(), segmentation.samplesPerSegment(raw.eeg()));
                segment.ifPresent(whole -> addSegment.accept(start.condition(), whole));
                skipped += segment.isEmpty() ? 1 : 0;
            }
            if (skipped > 0 || jobs.isEmpty()) {
                notes.add(entry.file() + " gave " + jobs.size() + " segments, and " + skipped
                        + " more met an end, a gap or a missing value.");
            }
        }
        if ((long) (examples.size() + jobs.size())
                        * channels.size()
                        * settings.features().names().size()
                > MAX_VALUES) {
            throw new BadInputException("there are over 50 million feature values, which is more than a study holds "
                    + "in memory. Use fewer --channels or --features, or longer segments.");
        }
        return ParallelJobs.run(jobs);
    }

    private LabelledSegment toExample(CohortTable.Entry entry, int label, Segment segment) {
        long wanted = Math.round(NETWORK_RATE_HZ * settings.segmentation().lengthS());
        int points = settings.segmentation().kind() == Segmentation.Kind.GAIT
                ? segment.byChannel()[0].length
                : (int) Math.max(MIN_POINTS, Math.min(MAX_POINTS, wanted));
        return new LabelledSegment(
                entry.file().toString(),
                entry.person(),
                label,
                segment.fromS(),
                segment.toS(),
                settings.features().extract(segment),
                settings.classifiers().stream().anyMatch(ClassifierKind::isNetwork)
                        ? Arrays.stream(segment.byChannel())
                                .map(c -> downsample(c, points))
                                .toArray(float[][]::new)
                        : new float[0][]);
    }

    /** Returns the mean of each of {@code points} equal parts of the values. */
    private static float[] downsample(double[] values, int points) {
        float[] means = new float[points];
        double width = (double) values.length / points;
        for (int p = 0; p < points; p++) {
            double from = p * width;
            for (int i = (int) from; i < Math.min(values.length, from + width); i++) {
                means[p] += (float) (values[i] * (Math.min(i + 1, from + width) - Math.max(i, from)) / width);
            }
        }
        return means;
    }
}
