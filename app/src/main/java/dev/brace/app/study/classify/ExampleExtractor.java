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

/** Turns recordings into examples, with one recording in memory at a time. */
final class ExampleExtractor {
    private static final long MAX_VALUES = 50_000_000;
    /** Of a person's recordings together, to learn components from. */
    private static final double ICA_S = 300;

    private static final double NETWORK_RATE_HZ = 64;
    private static final int FEWEST_POINTS = 32;
    private static final int MOST_POINTS = 512;

    private final ClassifySettings settings;
    private final ClassDefinitions classes;
    private final Function<Path, Recording> opener;
    private final List<LabelledSegment> examples = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> markers = new LinkedHashSet<>();
    private List<String> channels;
    private double rateHz;

    /** What was gathered, by person, recording and time. */
    record Gathered(List<String> channels, List<LabelledSegment> examples, List<String> notes) {}

    ExampleExtractor(ClassifySettings settings, ClassDefinitions classes, Function<Path, Recording> opener) {
        this.settings = settings;
        this.classes = classes;
        this.opener = opener;
        channels = settings.channels();
    }

    Gathered of(List<CohortTable.Entry> entries, Progress progress) {
        entries.stream()
                .collect(Collectors.groupingBy(CohortTable.Entry::person, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(own -> {
                    Optional<double[][]> cleaning = settings.ica().map(ica -> cleaning(ica, own));
                    for (CohortTable.Entry entry : own) {
                        examples.addAll(with(entry, recording -> examples(entry, recording, cleaning)));
                        progress.advance(1.0 / entries.size());
                    }
                });
        for (String event : settings.cutting().events()) {
            if (markers.stream().map(Labels::plain).noneMatch(Labels.plain(event)::equals)) {
                throw new BadInputException("no marker is called '" + event + "'. "
                        + (markers.isEmpty()
                                ? "The recordings have none; give them with --events."
                                : "Give --event one of " + ClassDefinitions.listed(List.copyOf(markers)) + "."));
            }
        }
        return new Gathered(channels, examples, notes);
    }

    private <T> T with(CohortTable.Entry entry, Function<Recording, T> work) {
        try (Recording recording = opener.apply(entry.file())) {
            channels = channels.isEmpty() ? recording.labels(Sensor.EEG) : channels;
            if (channels.isEmpty()) {
                throw new BadInputException(
                        recording.name() + " has no EEG channels. 'brace inspect' shows what it holds.");
            }
            return work.apply(recording);
        }
    }

    private FilteredEeg filtered(Recording recording) {
        try {
            FilteredEeg filtered = FilteredEeg.of(recording, channels);
            double ownHz = filtered.eeg().rateHz();
            rateHz = rateHz == 0 ? ownHz : rateHz;
            if (Math.abs(ownHz / rateHz - 1) > 0.01) {
                throw new BadInputException("it is sampled at " + Math.round(ownHz) + " Hz and the first file at "
                        + Math.round(rateHz) + ", which the features would give away. Use files of one rate.");
            }
            return filtered;
        } catch (BadInputException e) {
            throw e.in(recording.name());
        }
    }

    /** One matrix for all of a person's recordings: were each cleaned its own way, that would give its class away. */
    private double[][] cleaning(IcaMethod ica, List<CohortTable.Entry> own) {
        List<double[][]> heads = own.stream()
                .map(entry -> with(entry, recording -> {
                    Signal eeg = filtered(recording).eeg();
                    int size = (int) Math.min(eeg.samples(), ICA_S * eeg.rateHz() / own.size());
                    return Arrays.stream(eeg.values())
                            .map(values -> Arrays.copyOf(values, size))
                            .toArray(double[][]::new);
                }))
                .toList();
        double[][] joined = IntStream.range(0, channels.size())
                .mapToObj(c -> heads.stream()
                        .flatMapToDouble(head -> Arrays.stream(head[c]))
                        .toArray())
                .toArray(double[][]::new);
        IcaDecomposition unmixing = ica.fit(joined, rateHz, settings.seed(), share -> {});
        BitSet artefacts = ComponentScores.artefacts(
                ComponentScores.of(unmixing, joined, rateHz, channels, RecordedStrides.TOP_HZ),
                ComponentScores.USUAL_THRESHOLD);
        notes.add(own.get(0).person() + ": " + artefacts.cardinality() + " of " + unmixing.components()
                + " components were removed as artefacts.");
        return unmixing.without(artefacts);
    }

    private List<LabelledSegment> examples(CohortTable.Entry entry, Recording recording, Optional<double[][]> cleaning) {
        List<Supplier<LabelledSegment>> jobs = new ArrayList<>();
        BiConsumer<String, Segment> keep = (condition, segment) ->
                classes.label(condition).ifPresent(label -> jobs.add(() -> example(entry, label, segment)));
        Segmentation cutting = settings.cutting();
        if (cutting.kind() == Segmentation.Kind.GAIT) {
            RecordedStrides.of(recording, channels).forEach(cycle -> keep.accept(entry.condition(), cycle));
        } else {
            FilteredEeg raw = filtered(recording);
            FilteredEeg clean = cleaning.map(raw::mixed).orElse(raw);
            if (raw.flat().size() == channels.size()) {
                throw new BadInputException(
                        entry.file() + " is flat on every chosen channel, so every feature is constant there."
                                + " Leave it out, or choose other --channels.");
            }
            if (!raw.flat().isEmpty()) {
                notes.add(entry.file() + " is flat on " + String.join(", ", raw.flat())
                        + ". If other files are not, that gives this one away: choose --channels without it.");
            }
            recording.markers().forEach(marker -> markers.add(marker.label()));
            int lost = 0;
            for (Segmentation.Start start : cutting.starts(raw.eeg(), recording.markers(), entry.condition())) {
                Optional<Segment> segment = clean.cut(start.timeS(), cutting.samples(raw.eeg()));
                segment.ifPresent(whole -> keep.accept(start.condition(), whole));
                lost += segment.isEmpty() ? 1 : 0;
            }
            if (lost > 0 || jobs.isEmpty()) {
                notes.add(entry.file() + " gave " + jobs.size() + " segments, and " + lost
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

    private LabelledSegment example(CohortTable.Entry entry, int label, Segment segment) {
        long wanted = Math.round(NETWORK_RATE_HZ * settings.cutting().lengthS());
        int points = settings.cutting().kind() == Segmentation.Kind.GAIT
                ? segment.byChannel()[0].length
                : (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, wanted));
        return new LabelledSegment(
                entry.file().toString(),
                entry.person(),
                label,
                segment.fromS(),
                segment.toS(),
                LabelledSegment.describe(segment, settings.features()),
                settings.classifiers().stream().anyMatch(ClassifierKind::isNetwork)
                        ? Arrays.stream(segment.byChannel())
                                .map(c -> averaged(c, points))
                                .toArray(float[][]::new)
                        : new float[0][]);
    }

    /** The mean over each of so many equal parts. */
    private static float[] averaged(double[] values, int points) {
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
