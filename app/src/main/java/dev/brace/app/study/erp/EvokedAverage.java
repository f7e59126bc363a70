package dev.brace.app.study.erp;

import dev.brace.dsp.evoked.EpochAverage;
import dev.brace.dsp.signal.Labels;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The mean response of each channel, over one person's epochs or over people. A channel may be in only some. */
final class EvokedAverage {
    private final Map<String, String> labelByKey = new LinkedHashMap<>();
    private final Map<String, EpochAverage> meanByKey = new HashMap<>();

    /** Each person counts once, however many epochs they gave. One person alone keeps the error of their epochs. */
    static EvokedAverage grand(Collection<EvokedAverage> people) {
        if (people.size() == 1) {
            return people.iterator().next();
        }
        EvokedAverage grand = new EvokedAverage();
        people.forEach(person -> person.labels()
                .forEach(label -> grand.add(label, person.at(label).values())));
        return grand;
    }

    void add(String label, double[] trace) {
        String key = Labels.key(label);
        labelByKey.putIfAbsent(key, label);
        meanByKey.computeIfAbsent(key, unused -> new EpochAverage(trace.length)).add(trace);
    }

    List<String> labels() {
        return List.copyOf(labelByKey.values());
    }

    EpochAverage at(String label) {
        return Objects.requireNonNull(meanByKey.get(Labels.key(label)));
    }

    /** Every channel at one sample. */
    double[] across(int sample) {
        return labels().stream()
                .mapToDouble(label -> at(label).values()[sample])
                .toArray();
    }
}
