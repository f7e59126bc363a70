package dev.brace.app.study.erp;

import dev.brace.app.report.StudyResults;
import dev.brace.app.study.RecordingsByPerson;
import dev.brace.dsp.evoked.EpochExtractor;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.settings.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Averages the epochs of recordings, with only one recording in memory at a time.
 */
public final class ErpStudy {
    private static final int MIN_EPOCHS = 5;
    private static final int MAX_LABELS_SHOWN = 5;
    /** By default, an epoch is rejected if its peak-to-peak amplitude exceeds this multiple of its file's median. */
    private static final int REJECTION_MEDIAN_FACTOR = 2;

    /** Counts what happened to the markers of one condition in one file. */
    record EpochCounts(
            String file,
            String person,
            String event,
            int markers,
            int incomplete,
            int rejected,
            double rejectionLimitUv) {
        int kept() {
            return markers - incomplete - rejected;
        }
    }

    private final ErpSettings settings;
    private final Map<String, Map<String, PersonEpochs>> byEventAndPerson = new HashMap<>();
    private final List<EpochCounts> epochCounts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private double[] timesMs = new double[0];

    private ErpStudy(ErpSettings settings) {
        this.settings = settings;
    }

    public static StudyResults run(RecordingsByPerson cohort, ErpSettings settings, Progress progress) {
        settings.events().forEach(event -> Dataset.requireMarker(cohort.recordings(), event));
        ErpStudy study = new ErpStudy(settings);
        study.notes.addAll(cohort.notes());
        cohort.forEach((recording, person) -> study.addRecording(
                recording, person, progress.part(1.0 / cohort.recordings().size())));
        List<ConditionAverage> conditions =
                settings.events().stream().map(study::averageCondition).toList();
        List<DifferenceWave> differences = conditions.stream()
                .skip(1)
                .flatMap(other -> DifferenceWave.of(conditions.get(0), other, study.timesMs, study.notes::add).stream())
                .toList();
        return new ErpReport(settings, study.timesMs, conditions, differences, study.epochCounts, study.notes)
                .results();
    }

    private void addRecording(Recording recording, String person, Progress progress) {
        PreprocessedEeg prepared = PreprocessedEeg.of(recording, settings, progress);
        prepared.notes().forEach(note -> notes.add(recording.name() + ": " + note));
        if (timesMs.length == 0) {
            timesMs = settings.epoch().timesMs(prepared.eeg().rateHz());
        }
        EpochExtractor epochs =
                new EpochExtractor(prepared.eeg(), prepared.missingSamples(), timesMs, settings.baseline());
        double rejectionLimitUv = rejectionLimitUv(recording, epochs);
        List<String> labels = prepared.eeg().labels();
        int peakChannel = prepared.eeg().findChannel(settings.channel()).orElseThrow();
        for (String event : settings.events()) {
            double[] onsetsS = onsetsS(recording, event).toArray();
            if (onsetsS.length == 0) {
                notes.add(recording.name() + " has no marker '" + event + "', and adds nothing to that average. "
                        + describeMarkers(recording));
            }
            int trial = epochCounts.stream()
                    .filter(counts -> counts.person.equals(person) && counts.event.equals(event))
                    .mapToInt(EpochCounts::markers)
                    .sum();
            int incomplete = 0;
            int rejected = 0;
            for (double onsetS : onsetsS) {
                trial++;
                double[][] epoch = epochs.extract(onsetS).orElse(null);
                if (epoch == null) {
                    incomplete++;
                } else if (maxPeakToPeakUv(epoch) > rejectionLimitUv) {
                    rejected++;
                } else {
                    PersonEpochs kept = epochsByPerson(event)
                            .computeIfAbsent(
                                    person, name -> new PersonEpochs(name, new EvokedAverage(), new TreeMap<>()));
                    IntStream.range(0, epoch.length).forEach(c -> kept.average().add(labels.get(c), epoch[c]));
                    kept.byTrial().put(trial, epoch[peakChannel]);
                }
            }
            epochCounts.add(new EpochCounts(
                    recording.name(), person, event, onsetsS.length, incomplete, rejected, rejectionLimitUv));
        }
    }

    /**
     * Returns one rejection limit for all of a file's conditions, so that no condition is cleaned more strictly than
     * another.
     */
    private double rejectionLimitUv(Recording recording, EpochExtractor epochs) {
        if (settings.rejectUv().isPresent()) {
            double givenUv = settings.rejectUv().getAsDouble();
            return givenUv > 0 ? givenUv : Double.POSITIVE_INFINITY;
        }
        double[] peakToPeaksUv = settings.events().stream()
                .flatMapToDouble(event -> onsetsS(recording, event))
                .flatMap(onsetS -> epochs.extract(onsetS).stream().mapToDouble(ErpStudy::maxPeakToPeakUv))
                .sorted()
                .toArray();
        return peakToPeaksUv.length == 0
                ? Double.POSITIVE_INFINITY
                : REJECTION_MEDIAN_FACTOR * peakToPeaksUv[peakToPeaksUv.length / 2];
    }

    private ConditionAverage averageCondition(String event) {
        List<PersonEpochs> includedPeople = new ArrayList<>();
        epochsByPerson(event).forEach((person, kept) -> {
            if (kept.byTrial().size() >= MIN_EPOCHS) {
                includedPeople.add(kept);
            } else {
                notes.add(person + " has under " + MIN_EPOCHS + " epochs of '" + event
                        + "', and is left out of its average.");
            }
        });
        if (includedPeople.isEmpty()) {
            List<EpochCounts> eventCounts = epochCounts.stream()
                    .filter(counts -> counts.event.equals(event))
                    .toList();
            int rejected = eventCounts.stream().mapToInt(EpochCounts::rejected).sum();
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "too few epochs of '%s': an average needs %d from one person. Of %d markers, %d were rejected and %d met an end, a gap or a missing value. %s",
                    event,
                    MIN_EPOCHS,
                    eventCounts.stream().mapToInt(EpochCounts::markers).sum(),
                    rejected,
                    eventCounts.stream().mapToInt(EpochCounts::incomplete).sum(),
                    rejected > 0 ? "Raise --reject, or add recordings." : "Add recordings."));
        }
        return new ConditionAverage(event, includedPeople);
    }

    private Map<String, PersonEpochs> epochsByPerson(String event) {
        return byEventAndPerson.computeIfAbsent(event, unused -> new LinkedHashMap<>());
    }

    private static String describeMarkers(Recording recording) {
        return recording.markers().isEmpty()
                ? "It has no markers; give them with --events."
                : recording.markers().stream()
                        .map(Marker::label)
                        .distinct()
                        .limit(MAX_LABELS_SHOWN)
                        .collect(Collectors.joining("', '", "Its markers include '", "'."));
    }

    private static double maxPeakToPeakUv(double[][] epoch) {
        return Arrays.stream(epoch)
                .mapToDouble(EpochExtractor::peakToPeak)
                .max()
                .orElseThrow();
    }

    private static DoubleStream onsetsS(Recording recording, String event) {
        return recording.markers().stream()
                .filter(marker -> marker.matches(event))
                .mapToDouble(Marker::timeS)
                .distinct();
    }
}
