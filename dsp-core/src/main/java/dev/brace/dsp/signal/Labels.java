package dev.brace.dsp.signal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Normalises names, so that the different spellings of devices and people can be compared. */
public final class Labels {
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern AFFIX = Pattern.compile("^eeg[\\s_:-]+(?=[a-z])|-(ref|le|avg|a1|a2|m1|m2)$");
    private static final Pattern PUNCTUATION = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\x00._]+");
    private static final Pattern JOINING_DASH = Pattern.compile("-(?=[a-z])");
    private static final String POSITION =
            "(?:fp|af|f|ft|fc|t|c|tp|cp|p|po|o|i|afp|aff|ffc|fft|fcc|ftt|ccp|ttp|cpp|tpp|ppo|poo|oi)(?:z|10|[1-9])h?|nz";
    private static final Pattern ELECTRODE = Pattern.compile(POSITION);
    /** Matches an electrode against a common reference. A bipolar channel, such as Fpz-Cz, is a different signal. */
    private static final Pattern REFERENCED = Pattern.compile("(?:(?:eeg|raw)[:-]?)?(" + POSITION
            + ")(?:[:-]?(?:ref|avg)|[:-](?:le|av|ar|car|[am][12](?:[+/]?[am][12])?))?");

    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

    private static final Map<String, String> OLD_NAMES = Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8");

    private Labels() {}

    /** Returns the text in lower case, without spaces. */
    public static String normalise(String text) {
        return SPACE.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Returns a label's words and numbers in lower case and without accents, with one space between them. */
    public static String words(String label) {
        String plain =
                ACCENT.matcher(Normalizer.normalize(label, Normalizer.Form.NFD)).replaceAll("");
        return WORD.matcher(plain.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining(" "));
    }

    /** Returns the same key for {@code EEG Cz-Ref}, {@code cz..} and {@code Cz}, and for T3 and its newer name T7. */
    public static String channelKey(String channelLabel) {
        String lower = channelLabel.strip().toLowerCase(Locale.ROOT);
        Matcher electrode = REFERENCED.matcher(PUNCTUATION.matcher(lower).replaceAll(""));
        if (electrode.matches()) {
            return OLD_NAMES.getOrDefault(electrode.group(1), electrode.group(1));
        }
        String bare = PUNCTUATION.matcher(AFFIX.matcher(lower).replaceAll("")).replaceAll("");
        return JOINING_DASH.matcher(bare).replaceAll("");
    }

    /** Returns the same key for {@code CNN_GRU} and {@code cnn-gru}. It is the spelling of flags and their values. */
    public static String optionKey(String text) {
        return normalise(text).replace('_', '-');
    }

    /**
     * Counts a label. A new one is ignored once there are {@code maxLabels}, so that a stream cannot fill the memory.
     */
    public static void count(Map<String, Integer> counts, String label, int maxLabels) {
        if (counts.size() < maxLabels || counts.containsKey(label)) {
            counts.merge(label, 1, Integer::sum);
        }
    }

    /** Returns whether the label names a scalp position of the 10-20 system or its extensions. */
    public static boolean isElectrode(String channelLabel) {
        return ELECTRODE.matcher(channelKey(channelLabel)).matches();
    }
}
