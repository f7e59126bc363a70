package dev.brace.app.cli;

import dev.brace.dsp.signal.Labels;
import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an enum from a flag, as {@code cnn-gru} or {@code CNN_GRU}, and lists the choices after a miss. */
record Choices<E extends Enum<E>>(Class<E> type) implements ITypeConverter<E> {
    static <E extends Enum<E>> void register(CommandLine line, Class<E> type) {
        line.registerConverter(type, new Choices<>(type));
    }

    @Override
    public E convert(String text) {
        return Arrays.stream(type.getEnumConstants())
                .filter(choice -> spelling(choice.name()).equals(spelling(text)))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + text + "' is not one of "
                        + Arrays.stream(type.getEnumConstants())
                                .map(c -> spelling(c.name()))
                                .collect(Collectors.joining(", "))));
    }

    private static String spelling(String name) {
        return Labels.plain(name).replace('_', '-');
    }
}
