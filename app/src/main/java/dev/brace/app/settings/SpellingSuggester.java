package dev.brace.app.settings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Guesses which word was meant. */
final class SpellingSuggester {
    private static final int LONGEST_WORD = 100;

    private SpellingSuggester() {}

    /** The word that is fewest slips of the finger away, or failing that one that the typed word is part of. */
    static Optional<String> nearest(String typed, List<String> words) {
        if (typed.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        return words.stream()
                .filter(word -> edits(typed, word) <= Math.max(2, typed.length() / 3) || word.contains(typed))
                .min(Comparator.comparingInt(word -> edits(typed, word)));
    }

    /** Levenshtein's distance. */
    private static int edits(String from, String to) {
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
