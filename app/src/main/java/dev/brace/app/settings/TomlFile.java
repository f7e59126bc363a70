package dev.brace.app.settings;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a TOML file in any common encoding. It can give the line of a key, and explain why a line cannot be parsed. */
final class TomlFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern DOTS_AND_QUOTES = Pattern.compile("[.\"']");
    private static final Pattern TABLE = Pattern.compile("\\[+([^\\]=,]*)\\]+\\s*(#.*)?");
    private static final Pattern COMMENT = Pattern.compile("#[^\"']*$");

    private final Path path;
    private final List<String> lines = new ArrayList<>();
    private boolean guessedCodePage;

    TomlFile(Path path) {
        this.path = path;
        if (path.toFile().isFile() && path.toFile().length() == 0) {
            return;
        }
        try (InputFile file = InputFile.open(path)) {
            if (file.size() > MAX_BYTES) {
                throw file.error("it is over 1 MB, so it is hardly a settings file. Check the name.");
            }
            LineReader text = new LineReader(file);
            for (String line = text.next(); line != null; line = text.next()) {
                lines.add(FileText.trim(line));
            }
            guessedCodePage = text.guessedCodePage();
        }
    }

    /** Normalises a key, so that {@code Max_Age_Ms}, {@code --max-age-ms} and {@code max-age-ms} are equal. */
    static String normaliseKey(String key) {
        return Labels.optionKey(key).replaceFirst("^-+", "");
    }

    Path path() {
        return path;
    }

    boolean guessedCodePage() {
        return guessedCodePage;
    }

    JsonNode parse() {
        try {
            return new TomlMapper().readTree(String.join("\n", lines) + "\n");
        } catch (JsonProcessingException e) {
            throw syntaxError(e);
        }
    }

    /** Returns the file and line of a key, which is given with its enclosing tables. */
    String locationOf(List<String> key) {
        List<String> wanted = key.stream().map(TomlFile::normaliseKey).toList();
        List<String> table = List.of();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher header = TABLE.matcher(line);
            List<String> keyPath = new ArrayList<>();
            if (header.matches()) {
                table = splitDottedKey(header.group(1));
                keyPath.addAll(table);
            } else if (!line.startsWith("#") && line.contains("=")) {
                keyPath.addAll(table);
                keyPath.addAll(splitDottedKey(line.substring(0, line.indexOf('='))));
            }
            if (keyPath.size() >= wanted.size()
                    && keyPath.subList(0, wanted.size()).equals(wanted)) {
                return path + ", line " + (i + 1);
            }
        }
        return path.toString();
    }

    BadInputException errorAt(List<String> key, String message) {
        return new BadInputException(locationOf(key) + ": " + message);
    }

    private static List<String> splitDottedKey(String dotted) {
        return DOTS_AND_QUOTES
                .splitAsStream(dotted)
                .map(TomlFile::normaliseKey)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private BadInputException syntaxError(JsonProcessingException e) {
        JsonLocation location = e.getLocation();
        if (location == null || lines.isEmpty()) {
            return new BadInputException(path + ": this is not TOML (" + e.getOriginalMessage() + ").", e);
        }
        int index = Math.max(0, Math.min(lines.size(), location.getLineNr()) - 1);
        boolean repeated = String.valueOf(e.getOriginalMessage()).matches("Duplicate key|Table redefined");
        // The parser notices a repeated key only once it has reached whatever follows.
        if (String.valueOf(e.getOriginalMessage()).equals("Duplicate key") && location.getColumnNr() <= 1) {
            index = Math.max(0, index - 1);
        }
        while (index > 0 && (lines.get(index).isEmpty() || lines.get(index).startsWith("#"))) {
            index--;
        }
        String line = lines.get(index);
        String advice = repeated
                ? "It is given twice; keep one."
                : adviceFor(COMMENT.matcher(line).replaceFirst("").strip());
        return new BadInputException(
                path + ", line " + (index + 1) + ": cannot read " + FileText.quote(line) + ". " + advice, e);
    }

    private static String adviceFor(String line) {
        if (line.matches(".*[\u2018-\u201e].*")) {
            return "Use straight quotes, not curly ones.";
        }
        if (line.contains("\\")) {
            return SettingsFile.BACKSLASH_ADVICE;
        }
        if (line.matches(".*=\\s*-?\\d+,\\d.*")) {
            return "Write numbers with a decimal point, as in 0.5, and lists in brackets.";
        }
        if (line.matches("(?i).*=\\s*(true|false|yes|no|on|off)")) {
            return "Write true or false, in lower case.";
        }
        return "A line is a [command] or key = value, with text in straight quotes and only ordinary spaces.";
    }
}
