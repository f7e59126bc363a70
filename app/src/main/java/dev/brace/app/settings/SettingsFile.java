package dev.brace.app.settings;

import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.NumberText;

import com.fasterxml.jackson.databind.JsonNode;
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
 * A settings file, checked against the commands. A table is a command and a key is one of its flags, so there is no
 * list of settings to keep up. A key reaches every command below its table that has the flag.
 */
final class SettingsFile {
    static final String BACKSLASHES = "Put a path with backslashes in single quotes, as in 'C:\\lab\\p1.brace'.";
    private static final int VERSION = 1;
    private static final String VERSION_KEY = "version";

    /** A key with the tables that it is in, all in their usual spelling. */
    private record Entry(List<String> tables, String key, JsonNode value) {
        List<String> path() {
            return with(tables, key);
        }
    }

    private final TomlFile file;
    /** The commands, as tables name them, that take no settings. */
    private final Set<String> closed;

    private final CommandSpec root;
    private final List<Entry> entries = new ArrayList<>();

    /** Refuses a file with a mistaken key anywhere, so that it is found before the session and not during it. */
    SettingsFile(TomlFile file, CommandSpec root, Set<String> closed) {
        this.file = file;
        this.root = root;
        this.closed = closed;
        JsonNode all = file.parse();
        all.properties().stream()
                .filter(field -> TomlFile.spelling(field.getKey()).equals(VERSION_KEY))
                .forEach(field -> checkVersion(field.getValue()));
        read(all, root, List.of());
    }

    /** A flag, its words, and where in the file they come from. */
    record Flag(OptionSpec option, List<String> words, String place) {}

    /** The flags for the command that these words name. Of two tables with the same key, the inner one wins. */
    List<Flag> flags(List<String> names, CommandSpec command) {
        Map<String, Entry> chosen = new LinkedHashMap<>();
        entries.stream()
                .filter(e -> e.tables.size() <= names.size() && e.tables.equals(names.subList(0, e.tables.size())))
                .sorted(Comparator.comparingInt(e -> e.tables.size()))
                .forEach(e -> chosen.put(e.key, e));
        return chosen.values().stream()
                .flatMap(e -> options(command)
                        .filter(option -> key(option).equals(e.key))
                        .map(option -> new Flag(option, words(option, e), file.place(e.path()))))
                .toList();
    }

    private void checkVersion(JsonNode version) {
        if (!version.asText().equals(String.valueOf(VERSION))) {
            throw file.problem(
                    List.of(VERSION_KEY),
                    "this Brace reads settings of version " + VERSION + ", not " + FileText.quote(version.asText())
                            + ". Update Brace, or the file.");
        }
    }

    private void read(JsonNode table, CommandSpec command, List<String> tables) {
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, JsonNode> field : table.properties()) {
            Entry entry = new Entry(tables, TomlFile.spelling(field.getKey()), field.getValue());
            CommandLine below = entry.value.isObject() ? command.subcommands().get(entry.key) : null;
            if (!seen.add(entry.key)) {
                throw file.problem(
                        entry.path(), FileText.quote(entry.key) + " is given twice, in two spellings. Keep one.");
            } else if (below != null && closed.contains(entry.key)) {
                throw file.problem(
                        entry.path(), "'" + entry.key + "' takes no settings. Remove the table, and use flags.");
            } else if (below != null) {
                read(entry.value, below.getCommandSpec(), entry.path());
            } else if (keys(command).anyMatch(entry.key::equals)) {
                entries.add(entry);
            } else if (!entry.path().equals(List.of(VERSION_KEY))) {
                throw file.problem(entry.path(), unknown(entry, command));
            }
        }
    }

    private String unknown(Entry entry, CommandSpec command) {
        String what =
                "there is no " + (entry.value.isObject() ? "command or " : "") + "setting " + FileText.quote(entry.key)
                        + (entry.tables.isEmpty() ? "" : " under [" + String.join(".", entry.tables) + "]") + ". ";
        List<String> homes = commands(root)
                .filter(other -> options(other).anyMatch(option -> key(option).equals(entry.key)))
                .map(other ->
                        "[" + other.qualifiedName(".").substring(root.name().length() + 1) + "]")
                .toList();
        if (!homes.isEmpty()) {
            return what + "It belongs under " + String.join(" or ", homes) + ", or above the first table.";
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

    private List<String> words(OptionSpec option, Entry entry) {
        JsonNode value = entry.value;
        String flag = option.longestName();
        if (option.arity().max() == 0) {
            String text = text(value, entry).toLowerCase(Locale.ROOT);
            if (!text.equals("true") && !text.equals("false")) {
                throw file.problem(entry.path(), "'" + entry.key + "' must be true or false.");
            }
            return text.equals("true") ? List.of(flag) : List.of();
        }
        Stream<String> values;
        if (option.typeInfo().isMap() && value.isObject()) {
            values = value.properties().stream()
                    .map(named ->
                            named.getKey() + "=" + each(named.getValue(), entry).collect(Collectors.joining(",")));
        } else {
            values = option.isMultiValue() ? each(value, entry) : Stream.of(text(value, entry));
        }
        boolean paths = List.of(option.auxiliaryTypes()).equals(List.of(Path.class));
        return values.map(text -> flag + "=" + (paths ? besideFile(text, entry) : text))
                .toList();
    }

    private Stream<String> each(JsonNode value, Entry entry) {
        return (value.isArray() ? value.valueStream() : Stream.of(value)).map(item -> text(item, entry));
    }

    private String text(JsonNode value, Entry entry) {
        if (value.isContainerNode()) {
            throw file.problem(entry.path(), "'" + entry.key + "' takes one value here, not a list or a table.");
        }
        String text = value.isFloatingPointNumber() ? NumberText.format(value.doubleValue()) : value.asText();
        // In double quotes, the \n of C:\new is a line break.
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw file.problem(entry.path(), "'" + entry.key + "' holds a control character. " + BACKSLASHES);
        }
        return text;
    }

    /** Backslashes become slashes, which every system takes, so that one file serves them all. */
    private String besideFile(String text, Entry entry) {
        try {
            return file.path().resolveSibling(text.replace('\\', '/')).toString();
        } catch (InvalidPathException e) {
            throw file.problem(entry.path(), FileText.quote(text) + " is no path on this computer: " + e.getReason() + ".");
        }
    }

    private Stream<CommandSpec> commands(CommandSpec from) {
        return Stream.concat(
                Stream.of(from),
                from.subcommands().values().stream()
                        .filter(below -> !closed.contains(below.getCommandName()))
                        .flatMap(below -> commands(below.getCommandSpec())));
    }

    private Stream<String> keys(CommandSpec from) {
        return commands(from).flatMap(SettingsFile::options).map(SettingsFile::key);
    }

    private static Stream<OptionSpec> options(CommandSpec command) {
        return command.options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp())
                .filter(option ->
                        !Set.of(ConfigOptions.FILE, ConfigOptions.NONE).contains(option.longestName()));
    }

    private static String key(OptionSpec option) {
        return TomlFile.spelling(option.longestName());
    }

    private static List<String> with(List<String> tables, String key) {
        return Stream.concat(tables.stream(), Stream.of(key)).toList();
    }
}
