package dev.brace.app.settings;

import dev.brace.io.format.file.FileText;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * Finds the settings file for a command line, and applies it. Without a file this costs one file lookup, and the TOML
 * parser is not loaded.
 */
public final class ConfigOptions {
    public static final String CONFIG_FLAG = "--config";
    public static final String NO_CONFIG_FLAG = "--no-config";
    private static final String DEFAULT_FILE_NAME = "brace.toml";
    private static final Set<String> HELP_FLAGS = Set.of("-h", "--help", "-V", "--version");
    /** The demo reads no settings, because its simulated alerts must never reach a lab's ports and controllers. */
    private static final Set<String> COMMANDS_WITHOUT_SETTINGS = Set.of("demo");

    private ConfigOptions() {}

    /**
     * Adds the file's settings to the arguments, except those that a flag overrides, and lists them on stderr.
     *
     * @param folder the folder in which to look for {@code brace.toml}
     */
    public static ExpandedArguments apply(CommandLine root, List<String> words, Path folder) {
        ExpandedArguments unchanged = new ExpandedArguments(words, Map.of());
        List<String> flags = words.contains("--") ? words.subList(0, words.indexOf("--")) : words;
        if (root.getCommandSpec().findOption(CONFIG_FLAG) == null || !Collections.disjoint(flags, HELP_FLAGS)) {
            return unchanged;
        }
        CommandLine command = root;
        List<String> names = new ArrayList<>();
        int insertAt = 0;
        for (int i = 0; i < flags.size(); i++) {
            String word = flags.get(i);
            CommandLine subcommand = command.getSubcommands().get(word);
            if (subcommand != null) {
                command = subcommand;
                names.add(subcommand.getCommandName());
                insertAt = i + 1;
            } else if (word.equals(CONFIG_FLAG)) {
                i++;
            } else if (!word.equals(NO_CONFIG_FLAG) && !word.startsWith(CONFIG_FLAG + "=")) {
                break;
            }
        }
        Optional<Path> named = namedFile(flags, command);
        boolean ignored =
                names.isEmpty() || flags.contains(NO_CONFIG_FLAG) || COMMANDS_WITHOUT_SETTINGS.contains(names.get(0));
        if (named.isPresent() && !names.isEmpty() && ignored) {
            throw new ParameterException(
                    command,
                    CONFIG_FLAG + " cannot be used with "
                            + (flags.contains(NO_CONFIG_FLAG) ? NO_CONFIG_FLAG : "the demo, which reads no settings"));
        }
        Path path = named.orElse(folder.resolve(DEFAULT_FILE_NAME));
        if (ignored || (named.isEmpty() && !Files.exists(path, LinkOption.NOFOLLOW_LINKS))) {
            return unchanged;
        }
        TomlFile file = new TomlFile(path);
        List<SettingsFile.Flag> applied = new SettingsFile(file, root.getCommandSpec(), COMMANDS_WITHOUT_SETTINGS)
                .flagsFor(names, command.getCommandSpec()).stream()
                        .filter(flag -> Arrays.stream(flag.option().names()).noneMatch(name -> isGiven(name, flags)))
                        .toList();
        printAppliedSettings(file, applied, root.getErr());
        List<String> all = new ArrayList<>(words);
        all.addAll(
                insertAt,
                applied.stream().flatMap(flag -> flag.arguments().stream()).toList());
        return new ExpandedArguments(
                all,
                applied.stream()
                        .collect(Collectors.toMap(flag -> flag.option().longestName(), SettingsFile.Flag::location)));
    }

    /** Returns false if {@link #apply} would certainly read no file. */
    public static boolean mayApply(List<String> words, Path folder) {
        return isGiven(CONFIG_FLAG, words)
                || Files.exists(folder.resolve(DEFAULT_FILE_NAME), LinkOption.NOFOLLOW_LINKS);
    }

    private static boolean isGiven(String name, List<String> flags) {
        return flags.stream().anyMatch(word -> word.equals(name) || word.startsWith(name + "="));
    }

    private static Optional<Path> namedFile(List<String> flags, CommandLine command) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < flags.size(); i++) {
            if (flags.get(i).startsWith(CONFIG_FLAG + "=")) {
                names.add(flags.get(i).substring(CONFIG_FLAG.length() + 1));
            } else if (flags.get(i).equals(CONFIG_FLAG)) {
                names.add(i + 1 < flags.size() ? flags.get(i + 1) : "");
            }
        }
        if (names.size() > 1 || names.contains("")) {
            throw new ParameterException(command, CONFIG_FLAG + " takes one file");
        }
        try {
            return names.isEmpty() ? Optional.empty() : Optional.of(Path.of(names.get(0)));
        } catch (InvalidPathException e) {
            throw new ParameterException(command, CONFIG_FLAG + " names no path on this computer: " + e.getReason(), e);
        }
    }

    private static void printAppliedSettings(TomlFile file, List<SettingsFile.Flag> applied, PrintWriter err) {
        String words =
                applied.stream().flatMap(flag -> flag.arguments().stream()).collect(Collectors.joining(" "));
        err.println(FileText.printable("brace: settings from " + file.path().toAbsolutePath()
                + (file.guessedCodePage() ? " (not UTF-8, so read as Windows-1252)" : "") + ": "
                + (words.isEmpty() ? "none for this command" : words)));
        err.flush();
    }
}
