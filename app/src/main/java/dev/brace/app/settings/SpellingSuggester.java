package dev.brace.app.settings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests the word that a mistyped word was meant to be. */
final class SpellingSuggester {
    private static final int MAX_WORD_LENGTH = 100;

    private SpellingSuggester() {}

    /** Returns the word with the smallest edit distance, among those that are close to the typed word or contain it. */
    static Optional<String> nearest(String typed, List<String> words) {
        if (typed.length() > MAX_WORD_LENGTH) {
            return Optional.empty();
        }
        return words.stream()
                .filter(word -> editDistance(typed, word) <= Math.max(2, typed.length() / 3) || word.contains(typed))
                .min(Comparator.comparingInt(word -> editDistance(typed, word)));
    }

    /** Returns the Levenshtein distance. */
    private static int editDistance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
