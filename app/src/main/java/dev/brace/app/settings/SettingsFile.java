package dev.brace.app.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.NumberText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Holds a settings file that has been checked against the commands. Each table names a command and each key names one
 * of its flags, so no separate list of settings has to be maintained. A key applies to every command under its table
 * that has that flag.
 */
final class SettingsFile {
    static final String BACKSLASH_ADVICE = "Put a path with backslashes in single quotes, as in 'C:\\lab\\p1.brace'.";
    private static final int VERSION = 1;
    private static final String VERSION_KEY = "version";

    /** Holds a key and its enclosing tables, all in normalised spelling. */
    private record Entry(List<String> tables, String key, JsonNode value) {
        List<String> path() {
            return append(tables, key);
        }
    }

    private final TomlFile file;
    /** These commands, spelled as their tables would be, take no settings. */
    private final Set<String> commandsWithoutSettings;

    private final CommandSpec root;
    private final List<Entry> entries = new ArrayList<>();

    /**
     * Reads the file. A bad key in any table is refused, so that the mistake is found before the session and not during
     * it.
     */
    SettingsFile(TomlFile file, CommandSpec root, Set<String> commandsWithoutSettings) {
        this.file = file;
        this.root = root;
        this.commandsWithoutSettings = commandsWithoutSettings;
        JsonNode all = file.parse();
        all.properties().stream()
                .filter(field -> TomlFile.normaliseKey(field.getKey()).equals(VERSION_KEY))
                .forEach(field -> checkVersion(field.getValue()));
        readTable(all, root, List.of());
    }

    /** Holds a flag, its command-line arguments, and its location in the file. */
    record Flag(OptionSpec option, List<String> arguments, String location) {}

    /**
     * Returns the flags for the command with the given path of names. If two tables have the same key, the inner table
     * wins.
     */
    List<Flag> flagsFor(List<String> names, CommandSpec command) {
        Map<String, Entry> chosen = new LinkedHashMap<>();
        entries.stream()
                .filter(e -> e.tables.size() <= names.size() && e.tables.equals(names.subList(0, e.tables.size())))
                .sorted(Comparator.comparingInt(e -> e.tables.size()))
                .forEach(e -> chosen.put(e.key, e));
        return chosen.values().stream()
                .flatMap(e -> options(command)
                        .filter(option -> key(option).equals(e.key))
                        .map(option -> new Flag(option, arguments(option, e), file.locationOf(e.path()))))
                .toList();
    }

    private void checkVersion(JsonNode version) {
        if (!version.asText().equals(String.valueOf(VERSION))) {
            throw file.errorAt(
                    List.of(VERSION_KEY),
                    "this Brace reads settings of version " + VERSION + ", not " + FileText.quote(version.asText())
                            + ". Update Brace, or the file.");
        }
    }

    private void readTable(JsonNode table, CommandSpec command, List<String> tables) {
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, JsonNode> field : table.properties()) {
            Entry entry = new Entry(tables, TomlFile.normaliseKey(field.getKey()), field.getValue());
            CommandLine subcommand =
                    entry.value.isObject() ? command.subcommands().get(entry.key) : null;
            if (!seen.add(entry.key)) {
                throw file.errorAt(
                        entry.path(), FileText.quote(entry.key) + " is given twice, in two spellings. Keep one.");
            } else if (subcommand != null && commandsWithoutSettings.contains(entry.key)) {
                throw file.errorAt(
                        entry.path(), "'" + entry.key + "' takes no settings. Remove the table, and use flags.");
            } else if (subcommand != null) {
                readTable(entry.value, subcommand.getCommandSpec(), entry.path());
            } else if (keys(command).anyMatch(entry.key::equals)) {
                entries.add(entry);
            } else if (!entry.path().equals(List.of(VERSION_KEY))) {
                throw file.errorAt(entry.path(), unknownKeyMessage(entry, command));
            }
        }
    }

    private String unknownKeyMessage(Entry entry, CommandSpec command) {
        String what =
                "there is no " + (entry.value.isObject() ? "command or " : "") + "setting " + FileText.quote(entry.key)
                        + (entry.tables.isEmpty() ? "" : " under [" + String.join(".", entry.tables) + "]") + ". ";
        List<String> validTables = commandAndDescendants(root)
                .filter(other -> options(other).anyMatch(option -> key(option).equals(entry.key)))
                .map(other ->
                        "[" + other.qualifiedName(".").substring(root.name().length() + 1) + "]")
                .toList();
        if (!validTables.isEmpty()) {
            return what + "It belongs under " + String.join(" or ", validTables) + ", or above the first table.";
        }
        Stream<String> others = entry.value.isObject()
                ? command.subcommands().keySet().stream()
                : Stream.of(VERSION_KEY).filter(key -> entry.tables.isEmpty());
        return what
                + SpellingSuggester.nearest(
                                entry.key, Stream.concat(others, keys(command)).toList())
                        .map(key -> "Did you mean '" + key + "'?")
                        .orElse("'" + command.qualifiedName() + " --help' lists what there is.");
    }

    private List<String> arguments(OptionSpec option, Entry entry) {
        JsonNode value = entry.value;
        String flag = option.longestName();
        if (option.arity().max() == 0) {
            String text = textValue(value, entry).toLowerCase(Locale.ROOT);
            if (!text.equals("true") && !text.equals("false")) {
                throw file.errorAt(entry.path(), "'" + entry.key + "' must be true or false.");
            }
            return text.equals("true") ? List.of(flag) : List.of();
        }
        Stream<String> values;
        if (option.typeInfo().isMap() && value.isObject()) {
            values = value.properties().stream()
                    .map(named -> named.getKey() + "="
                            + textValues(named.getValue(), entry).collect(Collectors.joining(",")));
        } else {
            values = option.isMultiValue() ? textValues(value, entry) : Stream.of(textValue(value, entry));
        }
        boolean paths = List.of(option.auxiliaryTypes()).equals(List.of(Path.class));
        return values.map(text -> flag + "=" + (paths ? resolveAgainstFile(text, entry) : text))
                .toList();
    }

    private Stream<String> textValues(JsonNode value, Entry entry) {
        return (value.isArray() ? value.valueStream() : Stream.of(value)).map(item -> textValue(item, entry));
    }

    private String textValue(JsonNode value, Entry entry) {
        if (value.isContainerNode()) {
            throw file.errorAt(entry.path(), "'" + entry.key + "' takes one value here, not a list or a table.");
        }
        String text = value.isFloatingPointNumber() ? NumberText.format(value.doubleValue()) : value.asText();
        // In double quotes, TOML reads the \n of C:\new as a line break.
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw file.errorAt(entry.path(), "'" + entry.key + "' holds a control character. " + BACKSLASH_ADVICE);
        }
        return text;
    }

    /**
     * Resolves a path against the settings file's folder. Backslashes become slashes, which every system accepts, so
     * that one file works on all of them.
     */
    private String resolveAgainstFile(String text, Entry entry) {
        try {
            return file.path().resolveSibling(text.replace('\\', '/')).toString();
        } catch (InvalidPathException e) {
            throw file.errorAt(
                    entry.path(), FileText.quote(text) + " is no path on this computer: " + e.getReason() + ".");
        }
    }

    private Stream<CommandSpec> commandAndDescendants(CommandSpec from) {
        return Stream.concat(
                Stream.of(from),
                from.subcommands().values().stream()
                        .filter(subcommand -> !commandsWithoutSettings.contains(subcommand.getCommandName()))
                        .flatMap(subcommand -> commandAndDescendants(subcommand.getCommandSpec())));
    }

    private Stream<String> keys(CommandSpec from) {
        return commandAndDescendants(from).flatMap(SettingsFile::options).map(SettingsFile::key);
    }

    private static Stream<OptionSpec> options(CommandSpec command) {
        return command.options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp())
                .filter(option -> !Set.of(ConfigOptions.CONFIG_FLAG, ConfigOptions.NO_CONFIG_FLAG)
                        .contains(option.longestName()));
    }

    private static String key(OptionSpec option) {
        return TomlFile.normaliseKey(option.longestName());
    }

    private static List<String> append(List<String> tables, String key) {
        return Stream.concat(tables.stream(), Stream.of(key)).toList();
    }
}
