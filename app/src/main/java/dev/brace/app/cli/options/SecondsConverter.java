package dev.brace.app.cli.options;

import java.time.Duration;
import picocli.CommandLine;

/** Parses a duration that is given as a positive number of seconds. */
public final class SecondsConverter implements CommandLine.ITypeConverter<Duration> {
    /** This duration is longer than any run, and still fits in a {@code long} of nanoseconds. */
    public static final Duration FOREVER = Duration.ofDays(36_500);

    @Override
    public Duration convert(String text) {
        if (!text.matches("[0-9]{0,9}\\.?[0-9]{1,9}") || Double.parseDouble(text) == 0) {
            throw new CommandLine.TypeConversionException("'" + text + "' is not a number of seconds above 0");
        }
        return Duration.ofNanos(Math.round(Double.parseDouble(text) * 1e9));
    }
}
