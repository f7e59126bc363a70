package dev.brace.app.study.erp;

import dev.brace.app.report.StudyResults;
import dev.brace.dsp.evoked.EpochExtractor;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.People;
import dev.brace.model.training.settings.Progress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Averages recordings one at a time, so that only one is ever in memory. The files of one folder are one person's. */
public final class ErpStudy {
    private static final int MIN_EPOCHS = 5;
    /** The usual limit for an epoch, as a multiple of its file's median. */
    private static final int LIMIT_PER_MEDIAN = 2;

    /** What became of one file's markers of one condition. */
    record Tally(String file, String event, int markers, int incomplete, int rejected, double limitUv) {
        int kept() {
            return markers - incomplete - rejected;
        }
    }

    record Evoked(String event, int epochs, EvokedAverage grand, Map<String, EvokedAverage> byPerson) {}

    private final ErpSettings settings;
    private final Map<String, Map<String, EvokedAverage>> byEventAndPerson = new HashMap<>();
    private final List<Tally> tallies = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private double[] timesMs = new double[0];

    private ErpStudy(ErpSettings settings) {
        this.settings = settings;
    }

    public static StudyResults run(List<Recording> recordings, ErpSettings settings, Progress progress) {
        settings.events().forEach(event -> Dataset.requireMarker(recordings, event));
        ErpStudy study = new ErpStudy(settings);
        List<String> people = People.of(recordings.stream().map(Recording::name).toList());
        for (Recording recording : recordings) {
            try {
                study.add(recording, people.get(recordings.indexOf(recording)), progress.part(1.0 / recordings.size()));
            } catch (BadInputException e) {
                throw e.in(recording.name());
            }
        }
        List<Evoked> conditions =
                settings.events().stream().map(study::condition).toList();
        return new ErpReport(settings, study.timesMs, conditions, study.tallies, study.notes).results();
    }

    private void add(Recording recording, String person, Progress progress) {
        PreprocessedEeg prepared = PreprocessedEeg.of(recording, settings, progress);
        prepared.notes().forEach(note -> notes.add(recording.name() + ": " + note));
        if (timesMs.length == 0) {
            timesMs = settings.epoch().timesMs(prepared.eeg().rateHz());
        }
        EpochExtractor epochs = new EpochExtractor(prepared.eeg(), prepared.missing(), timesMs, settings.baseline());
        double limitUv = limitUv(recording, epochs);
        List<String> labels = prepared.eeg().labels();
        for (String event : settings.events()) {
            double[] onsetsS = onsetsS(recording, event).toArray();
            int incomplete = 0;
            int rejected = 0;
            for (double onsetS : onsetsS) {
                double[][] epoch = epochs.at(onsetS).orElse(null);
                if (epoch == null) {
                    incomplete++;
                } else if (spanUv(epoch) > limitUv) {
                    rejected++;
                } else {
                    EvokedAverage average = people(event).computeIfAbsent(person, unused -> new EvokedAverage());
                    IntStream.range(0, epoch.length).forEach(c -> average.add(labels.get(c), epoch[c]));
                }
            }
            tallies.add(new Tally(recording.name(), event, onsetsS.length, incomplete, rejected, limitUv));
        }
    }

    /** One limit for all of a file's conditions, so that none is cleaned harder than another. */
    private double limitUv(Recording recording, EpochExtractor epochs) {
        if (settings.rejectUv().isPresent()) {
            double givenUv = settings.rejectUv().getAsDouble();
            return givenUv > 0 ? givenUv : Double.POSITIVE_INFINITY;
        }
        double[] spansUv = settings.events().stream()
                .flatMapToDouble(event -> onsetsS(recording, event))
                .flatMap(onsetS -> epochs.at(onsetS).stream().mapToDouble(ErpStudy::spanUv))
                .sorted()
                .toArray();
        return spansUv.length == 0 ? Double.POSITIVE_INFINITY : LIMIT_PER_MEDIAN * spansUv[spansUv.length / 2];
    }

    private Evoked condition(String event) {
        Map<String, EvokedAverage> enough = new LinkedHashMap<>();
        people(event).forEach((person, average) -> {
            if (epochs(average) >= MIN_EPOCHS) {
                enough.put(person, average);
            } else {
                notes.add(person + " has under " + MIN_EPOCHS + " epochs of '" + event
                        + "', and is left out of its average.");
            }
        });
        if (enough.isEmpty()) {
            List<Tally> own =
                    tallies.stream().filter(tally -> tally.event.equals(event)).toList();
            int rejected = own.stream().mapToInt(Tally::rejected).sum();
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "too few epochs of '%s': an average needs %d from one person. Of %d markers, %d were rejected and %d met an end, a gap or a missing value. %s",
                    event,
                    MIN_EPOCHS,
                    own.stream().mapToInt(Tally::markers).sum(),
                    rejected,
                    own.stream().mapToInt(Tally::incomplete).sum(),
                    rejected > 0 ? "Raise --reject, or add recordings." : "Add recordings."));
        }
        return new Evoked(
                event, enough.values().stream().mapToInt(this::epochs).sum(), EvokedAverage.grand(enough.values()), enough);
    }

    private Map<String, EvokedAverage> people(String event) {
        return byEventAndPerson.computeIfAbsent(event, unused -> new LinkedHashMap<>());
    }

    private int epochs(EvokedAverage person) {
        return person.at(settings.channel()).count();
    }

    private static double spanUv(double[][] epoch) {
        return Arrays.stream(epoch).mapToDouble(EpochExtractor::peakToPeak).max().orElseThrow();
    }

    private static DoubleStream onsetsS(Recording recording, String event) {
        return recording.markers().stream()
                .filter(marker -> marker.matches(event))
                .mapToDouble(Marker::timeS)
                .distinct();
    }
}
