package dev.brace.app.settings;

import dev.brace.dsp.signal.BadInputException;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * A command line with its settings written in as flags.
 *
 * @param places for each flag that came from a file, the file and the line
 */
public record ExpandedArguments(List<String> words, Map<String, String> places) {
    /** The same complaint as one about the file, if that is where the value came from. */
    public Optional<BadInputException> blame(ParameterException e) {
        return Optional.ofNullable(
                        e.getArgSpec() instanceof OptionSpec option ? places.get(option.longestName()) : null)
                .map(place -> new BadInputException(place + ": " + e.getMessage(), e));
    }
}
