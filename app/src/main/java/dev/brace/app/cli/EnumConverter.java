package dev.brace.app.cli;

import dev.brace.dsp.signal.Labels;

import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads an enum from a flag, as {@code cnn-gru} or {@code CNN_GRU}, and lists the choices after a miss. */
record EnumConverter<E>(Class<E> type) implements ITypeConverter<E> {
    /** For every flag of a command, and of those below it, that takes an enum . */
    static void register(CommandLine line) {
        for (OptionSpec option : line.getCommandSpec().options()) {
            Class<?> type = option.auxiliaryTypes()[0];
            if (type.isEnum()) {
                register(line, type);
            }
        }
        line.getSubcommands().values().forEach(EnumConverter::register);
    }

    private static <E> void register(CommandLine line, Class<E> type) {
        line.registerConverter(type, new EnumConverter<>(type));
    }

    @Override
    public E convert(String text) {
        return Arrays.stream(type.getEnumConstants())
                .filter(choice -> spelling(((Enum<?>) choice).name()).equals(spelling(text)))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + text + "' is not one of "
                        + Arrays.stream(type.getEnumConstants())
                                .map(c -> spelling(((Enum<?>) c).name()))
                                .collect(Collectors.joining(", "))));
    }

    private static String spelling(String name) {
        return Labels.plain(name).replace('_', '-');
    }
}
