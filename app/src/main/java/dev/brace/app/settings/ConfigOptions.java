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

/** Finds the settings for a command line. With no file that costs one look at the folder, and no parser is loaded. */
public final class ConfigOptions {
    public static final String FILE = "--config";
    public static final String NONE = "--no-config";
    private static final String USUAL_NAME = "brace.toml";
    private static final Set<String> HELP = Set.of("-h", "--help", "-V", "--version");
    /** A lab's ports and controllers must never be sent the demo's simulated alerts. */
    private static final Set<String> CLOSED = Set.of("demo");

    private ConfigOptions() {}

    /**
     * Adds the settings that no flag overrides, and says on stderr which those are.
     *
     * @param folder where {@code brace.toml} is sought
     */
    public static ExpandedArguments apply(CommandLine root, List<String> words, Path folder) {
        ExpandedArguments plain = new ExpandedArguments(words, Map.of());
        List<String> flags = words.contains("--") ? words.subList(0, words.indexOf("--")) : words;
        if (root.getCommandSpec().findOption(FILE) == null || !Collections.disjoint(flags, HELP)) {
            return plain;
        }
        CommandLine command = root;
        List<String> names = new ArrayList<>();
        int end = 0;
        for (int i = 0; i < flags.size(); i++) {
            String word = flags.get(i);
            CommandLine below = command.getSubcommands().get(word);
            if (below != null) {
                command = below;
                names.add(below.getCommandName());
                end = i + 1;
            } else if (word.equals(FILE)) {
                i++;
            } else if (!word.equals(NONE) && !word.startsWith(FILE + "=")) {
                break;
            }
        }
        Optional<Path> named = namedFile(flags, command);
        boolean ignored = names.isEmpty() || flags.contains(NONE) || CLOSED.contains(names.get(0));
        if (named.isPresent() && !names.isEmpty() && ignored) {
            throw new ParameterException(
                    command,
                    FILE + " cannot be used with "
                            + (flags.contains(NONE) ? NONE : "the demo, which reads no settings"));
        }
        Path path = named.orElse(folder.resolve(USUAL_NAME));
        if (ignored || (named.isEmpty() && !Files.exists(path, LinkOption.NOFOLLOW_LINKS))) {
            return plain;
        }
        TomlFile file = new TomlFile(path);
        List<SettingsFile.Flag> taken = new SettingsFile(file, root.getCommandSpec(), CLOSED)
                .flags(names, command.getCommandSpec()).stream()
                        .filter(flag -> Arrays.stream(flag.option().names()).noneMatch(name -> isGiven(name, flags)))
                        .toList();
        announce(file, taken, root.getErr());
        List<String> all = new ArrayList<>(words);
        all.addAll(end, taken.stream().flatMap(flag -> flag.words().stream()).toList());
        return new ExpandedArguments(
                all,
                taken.stream().collect(Collectors.toMap(flag -> flag.option().longestName(), SettingsFile.Flag::place)));
    }

    /** False if {@link #apply} would surely read no file. */
    public static boolean mayApply(List<String> words, Path folder) {
        return isGiven(FILE, words) || Files.exists(folder.resolve(USUAL_NAME), LinkOption.NOFOLLOW_LINKS);
    }

    private static boolean isGiven(String name, List<String> flags) {
        return flags.stream().anyMatch(word -> word.equals(name) || word.startsWith(name + "="));
    }

    private static Optional<Path> namedFile(List<String> flags, CommandLine command) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < flags.size(); i++) {
            if (flags.get(i).startsWith(FILE + "=")) {
                names.add(flags.get(i).substring(FILE.length() + 1));
            } else if (flags.get(i).equals(FILE)) {
                names.add(i + 1 < flags.size() ? flags.get(i + 1) : "");
            }
        }
        if (names.size() > 1 || names.contains("")) {
            throw new ParameterException(command, FILE + " takes one file");
        }
        try {
            return names.isEmpty() ? Optional.empty() : Optional.of(Path.of(names.get(0)));
        } catch (InvalidPathException e) {
            throw new ParameterException(command, FILE + " names no path on this computer: " + e.getReason(), e);
        }
    }

    private static void announce(TomlFile file, List<SettingsFile.Flag> taken, PrintWriter err) {
        String words = taken.stream().flatMap(flag -> flag.words().stream()).collect(Collectors.joining(" "));
        err.println(FileText.printable("brace: settings from " + file.path().toAbsolutePath()
                + (file.guessedCodePage() ? " (not UTF-8, so read as Windows-1252)" : "") + ": "
                + (words.isEmpty() ? "none for this command" : words)));
        err.flush();
    }
}
