package dev.brace.app.study.erp;

import java.util.List;
import java.util.SortedMap;

/**
 * Holds one person's kept epochs of one condition.
 *
 * @param average the mean of every channel
 * @param byTrial each epoch at the channel of the peaks, by its marker's number; the numbers run on through the
 *     person's files, and count the epochs that were left out
 */
record PersonEpochs(String person, EvokedAverage average, SortedMap<Integer, double[]> byTrial) {

    List<double[]> traces() {
        return List.copyOf(byTrial.values());
    }
}
