package dev.brace.app.cli.options;

import dev.brace.dsp.signal.BadInputException;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Reports options that a command's settings refuse as bad usage, which has its own exit code. */
public final class UsageErrors {
    private UsageErrors() {}

    /** Returns the settings that the supplier builds from the command's options. */
    public static <T> T checked(CommandSpec command, Supplier<T> settings) {
        try {
            return settings.get();
        } catch (IllegalArgumentException | BadInputException e) {
            throw new ParameterException(command.commandLine(), String.valueOf(e.getMessage()), e);
        }
    }
}
