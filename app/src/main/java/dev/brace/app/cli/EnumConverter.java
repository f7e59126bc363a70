package dev.brace.app.cli;

import dev.brace.dsp.signal.Labels;
import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/**
 * Parses an option's value as an enum constant, written as {@code cnn-gru} or {@code CNN_GRU}. The error for any other
 * value lists the choices.
 */
record EnumConverter<E>(Class<E> type) implements ITypeConverter<E> {
    /** Registers a converter for every option that takes an enum, in a command and all its subcommands. */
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
                .filter(choice -> Labels.optionKey(((Enum<?>) choice).name()).equals(Labels.optionKey(text)))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + text + "' is not one of "
                        + Arrays.stream(type.getEnumConstants())
                                .map(c -> Labels.optionKey(((Enum<?>) c).name()))
                                .collect(Collectors.joining(", "))));
    }
}
