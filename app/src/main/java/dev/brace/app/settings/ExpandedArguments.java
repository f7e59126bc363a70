package dev.brace.app.settings;

import dev.brace.dsp.signal.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Holds a command line to which the settings file's entries have been added as flags.
 *
 * @param locationByFlag the file and line of each flag that came from the file
 */
public record ExpandedArguments(List<String> arguments, Map<String, String> locationByFlag) {
    /**
     * Converts a usage error into an error that names the file and line, if the bad value came from the settings file.
     */
    public Optional<BadInputException> asSettingsFileError(ParameterException e) {
        return Optional.ofNullable(
                        e.getArgSpec() instanceof OptionSpec option ? locationByFlag.get(option.longestName()) : null)
                .map(location -> new BadInputException(location + ": " + e.getMessage(), e));
    }
}
