package dev.brace.model;

import dev.brace.dsp.asr.AsrCalibration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The optional cleaning between the filters and the projection. Each part gives as many channels as it takes.
 *
 * @param asr runs first; null for none
 * @param mixings follow in order
 */
public record Preprocessing(@Nullable AsrCalibration asr, List<Mixing> mixings) {
    public static final Preprocessing NONE = new Preprocessing(null, List.of());

    /** A matrix with a row for each channel that it gives, and a column for each that it takes. */
    public record Mixing(String name, double[][] matrix) {}

    boolean fits(int channels) {
        return (asr == null || (asr.channels() == channels && asr.rateHz() == Model.RATE_HZ))
                && mixings.stream()
                        .allMatch(mixing -> mixing.matrix.length == channels
                                && Arrays.stream(mixing.matrix).allMatch(row -> row.length == channels));
    }
}
