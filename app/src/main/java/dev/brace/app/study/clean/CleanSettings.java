package dev.brace.app.study.clean;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.BadInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Holds the settings of the cleaning study. Its error messages name the command's options.
 *
 * @param notchesHz the notch frequencies, where 0 stands for none
 * @param method the method whose result is saved
 * @param compare whether to run the other methods too
 * @param remove the components of that method, numbered from 1, to remove whatever their scores
 * @param keep the components to keep whatever their scores
 */
public record CleanSettings(
        double highPassHz,
        List<Double> notchesHz,
        CleaningMethod method,
        boolean compare,
        boolean asrFirst,
        double asrCutoff,
        double threshold,
        List<Integer> remove,
        List<Integer> keep,
        boolean laplacian,
        long seed) {
    public CleanSettings {
        require(highPassHz >= 0.1 && highPassHz <= 4, "--high-pass must be from 0.1 to 4 Hz.");
        require(
                notchesHz.stream().allMatch(hz -> hz == 0 || (hz >= 10 && hz <= 10_000)),
                "--notch must be from 10 to 10000 Hz, or 0 for none.");
        require(asrCutoff >= 1 && asrCutoff <= 1000, "--asr-cutoff must be from 1 to 1000, as in --asr-cutoff 20.");
        require(threshold >= 0 && threshold <= 1, "--threshold must be from 0 to 1, as in --threshold 0.9.");
        require(
                Stream.concat(remove.stream(), keep.stream()).allMatch(number -> number >= 1),
                "--remove and --keep count components from 1, as the report does.");
        require(Collections.disjoint(remove, keep), "a component is in both --remove and --keep. Choose one.");
        require(
                method.ica().isPresent() || (remove.isEmpty() && keep.isEmpty() && !asrFirst),
                "--remove, --keep and --asr-first need components. Use --method infomax, fastica or sobi.");
    }

    List<FilterSpec> filters() {
        return Stream.concat(
                        Stream.of(FilterSpec.highPass(4, highPassHz)),
                        notchesHz.stream().filter(hz -> hz > 0).map(FilterSpec::notch))
                .toList();
    }

    /** Returns the methods to run, with the chosen one first. */
    List<CleaningMethod> methods() {
        return Stream.concat(
                        Stream.of(method),
                        Arrays.stream(CleaningMethod.values()).filter(m -> compare && m != CleaningMethod.NONE))
                .distinct()
                .toList();
    }

    /**
     * Returns the components to remove: those chosen by score, corrected by the user's {@code remove} and {@code keep}.
     */
    BitSet applyOverrides(BitSet byScore, int components) {
        require(
                Stream.concat(remove.stream(), keep.stream()).allMatch(number -> number <= components),
                "there are " + components + " components, so --remove and --keep take numbers from 1 to " + components
                        + ".");
        BitSet removed = (BitSet) byScore.clone();
        remove.forEach(number -> removed.set(number - 1));
        keep.forEach(number -> removed.clear(number - 1));
        require(
                removed.cardinality() < components,
                "every component would be removed. Raise --threshold, or name some with --keep.");
        return removed;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new BadInputException(message);
        }
    }
}
