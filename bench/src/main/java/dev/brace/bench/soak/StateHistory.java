package dev.brace.bench.soak;

import dev.brace.app.protocol.State;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Holds the states that a subscriber was told, by their time in the walk. */
record StateHistory(NavigableMap<Double, State> changes) {
    /** Returns the first time from this one on at which the state is as wanted, or infinity. */
    double firstTime(double fromS, Predicate<State> wanted) {
        return changes.tailMap(Objects.requireNonNullElse(changes.floorKey(fromS), fromS)).entrySet().stream()
                .filter(change -> wanted.test(change.getValue()))
                .mapToDouble(change -> Math.max(fromS, change.getKey()))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * Returns the time of the last change to a state other than {@code armed} in this span, or else the span's start.
     */
    double lastChangeFromArmed(double fromS, double toS) {
        return changes.subMap(fromS, toS).entrySet().stream()
                .filter(change -> change.getValue() != State.ARMED)
                .mapToDouble(Map.Entry::getKey)
                .max()
                .orElse(fromS);
    }

    boolean isArmedThroughout(double fromS, double toS) {
        return firstTime(fromS, state -> state != State.ARMED) > toS;
    }

    double armedShare(double durationS) {
        return IntStream.range(0, (int) (10 * durationS))
                        .filter(tenth -> isArmedThroughout(tenth / 10.0, tenth / 10.0))
                        .count()
                / (10 * durationS);
    }
}
