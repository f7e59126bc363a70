package dev.brace.app.study.erp;

import dev.brace.dsp.evoked.EpochAverage;
import dev.brace.dsp.signal.Labels;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Holds the mean response of each channel, over one person's epochs or over people. A channel may be missing from some
 * of them.
 */
final class EvokedAverage {
    private final Map<String, String> labelByKey = new LinkedHashMap<>();
    private final Map<String, EpochAverage> meanByKey = new HashMap<>();

    /**
     * Averages over people. Each person counts once, whatever their number of epochs. With only one person, the
     * standard error stays that of their epochs.
     */
    static EvokedAverage grandAverage(Collection<EvokedAverage> people) {
        if (people.size() == 1) {
            return people.iterator().next();
        }
        EvokedAverage grand = new EvokedAverage();
        people.forEach(person -> person.labels()
                .forEach(label -> grand.add(label, person.channel(label).values())));
        return grand;
    }

    void add(String label, double[] trace) {
        String key = Labels.channelKey(label);
        labelByKey.putIfAbsent(key, label);
        meanByKey.computeIfAbsent(key, unused -> new EpochAverage(trace.length)).add(trace);
    }

    List<String> labels() {
        return List.copyOf(labelByKey.values());
    }

    EpochAverage channel(String label) {
        return Objects.requireNonNull(meanByKey.get(Labels.channelKey(label)));
    }

    /** Returns every channel's mean at one sample. */
    double[] valuesAt(int sample) {
        return labels().stream()
                .mapToDouble(label -> channel(label).values()[sample])
                .toArray();
    }
}
