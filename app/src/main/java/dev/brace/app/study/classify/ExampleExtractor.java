package dev.brace.app.study.classify;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.model.study.gait.RecordedStrides;
import dev.brace.model.study.state.LabelledSegment;
import dev.brace.model.training.ParallelJobs;
import dev.brace.model.training.settings.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Turns recordings into labelled examples, with only one recording in memory at a time. */
final class ExampleExtractor {
    private static final long MAX_VALUES = 50_000_000;

    private final ClassifySettings settings;
    private final SegmentDescriber describer;
    private final ClassDefinitions classes;
    private final Function<Path, Recording> opener;
    private final List<LabelledSegment> examples = new ArrayList<>();
    private final Map<LabelledSegment.Place, Segment> signals = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> markerLabels = new LinkedHashSet<>();
    private List<String> channels;
    private double rateHz;

    /**
     * Holds the examples, ordered by person, recording and time.
     *
     * @param signals each example's EEG, which is kept only if the folds are to clean it
     */
    record ExtractedExamples(
            List<String> channels,
            List<LabelledSegment> examples,
            Map<LabelledSegment.Place, Segment> signals,
            List<String> notes) {}

    ExampleExtractor(ClassifySettings settings, ClassDefinitions classes, Function<Path, Recording> opener) {
        this.settings = settings;
        describer = new SegmentDescriber(settings);
        this.classes = classes;
        this.opener = opener;
        channels = settings.channels();
    }

    ExtractedExamples extract(List<CohortTable.Entry> entries, Progress progress) {
        entries.stream()
                .collect(Collectors.groupingBy(CohortTable.Entry::person, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .forEach(entry -> {
                    addRecording(entry);
                    progress.advance(1.0 / entries.size());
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
        return new ExtractedExamples(channels, examples, signals, notes);
    }

    private void addRecording(CohortTable.Entry entry) {
        try (Recording recording = opener.apply(entry.file())) {
            channels = channels.isEmpty() ? recording.labels(Sensor.EEG) : channels;
            if (channels.isEmpty()) {
                throw new BadInputException(
                        recording.name() + " has no EEG channels. 'brace inspect' shows what it holds.");
            }
            examples.addAll(examples(entry, recording));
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

    private List<LabelledSegment> examples(CohortTable.Entry entry, Recording recording) {
        List<Supplier<LabelledSegment>> jobs = new ArrayList<>();
        BiConsumer<String, Segment> addSegment =
                (condition, segment) -> classes.labelOf(condition).ifPresent(label -> {
                    jobs.add(() -> describer.toExample(entry.file().toString(), entry.person(), label, segment));
                    if (settings.ica().isPresent()) {
                        keepSignal(entry, segment);
                    }
                });
        Segmentation segmentation = settings.segmentation();
        if (segmentation.kind() == Segmentation.Kind.GAIT) {
            RecordedStrides.of(recording, channels).forEach(cycle -> addSegment.accept(entry.condition(), cycle));
        } else {
            FilteredEeg filtered = readFiltered(recording);
            if (filtered.flatChannels().size() == channels.size()) {
                throw new BadInputException(
                        entry.file() + " is flat on every chosen channel, so every feature is constant there."
                                + " Leave it out, or choose other --channels.");
            }
            if (!filtered.flatChannels().isEmpty()) {
                notes.add(entry.file() + " is flat on " + String.join(", ", filtered.flatChannels())
                        + ". If other files are not, that gives this one away: choose --channels without it.");
            }
            recording.markers().forEach(marker -> markerLabels.add(marker.label()));
            int skipped = 0;
            for (Segmentation.SegmentStart start :
                    segmentation.segmentStarts(filtered.eeg(), recording.markers(), entry.condition())) {
                Optional<Segment> segment =
                        filtered.segmentAt(start.timeS(), segmentation.samplesPerSegment(filtered.eeg()));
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

    private void keepSignal(CohortTable.Entry entry, Segment segment) {
        signals.put(new LabelledSegment.Place(entry.file().toString(), segment.fromS()), segment);
        if ((long) signals.size() * channels.size() * segment.byChannel()[0].length > Signal.MAX_VALUES) {
            throw new BadInputException(
                    "ICA in each fold needs all segments in memory, and they have over 100 million values. Use fewer recordings or --channels, or leave out --ica.");
        }
    }
}
