package dev.brace.app.settings;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A TOML file in any usual encoding, which can say where a key stands and why a line cannot be read. */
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
                throw file.problem("it is over 1 MB, so it is hardly a settings file. Check the name.");
            }
            LineReader text = new LineReader(file);
            for (String line = text.next(); line != null; line = text.next()) {
                lines.add(FileText.trim(line));
            }
            guessedCodePage = text.guessedCodePage();
        }
    }

    /** The same for {@code Max_Age_Ms}, {@code --max-age-ms} and {@code max-age-ms}. */
    static String spelling(String key) {
        return Labels.plain(key).replace('_', '-').replaceFirst("^-+", "");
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
            throw unreadable(e);
        }
    }

    /** The file and the line of a key, given with the tables that it is in. */
    String place(List<String> key) {
        List<String> wanted = key.stream().map(TomlFile::spelling).toList();
        List<String> table = List.of();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher header = TABLE.matcher(line);
            List<String> here = new ArrayList<>();
            if (header.matches()) {
                table = parts(header.group(1));
                here.addAll(table);
            } else if (!line.startsWith("#") && line.contains("=")) {
                here.addAll(table);
                here.addAll(parts(line.substring(0, line.indexOf('='))));
            }
            if (here.size() >= wanted.size() && here.subList(0, wanted.size()).equals(wanted)) {
                return path + ", line " + (i + 1);
            }
        }
        return path.toString();
    }

    BadInputException problem(List<String> key, String causeAndCure) {
        return new BadInputException(place(key) + ": " + causeAndCure);
    }

    private static List<String> parts(String dotted) {
        return DOTS_AND_QUOTES
                .splitAsStream(dotted)
                .map(TomlFile::spelling)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private BadInputException unreadable(JsonProcessingException e) {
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
        String cure = repeated
                ? "It is given twice; keep one."
                : cure(COMMENT.matcher(line).replaceFirst("").strip());
        return new BadInputException(
                path + ", line " + (index + 1) + ": cannot read " + FileText.quote(line) + ". " + cure, e);
    }

    private static String cure(String line) {
        if (line.matches(".*[\u2018-\u201e].*")) {
            return "Use straight quotes, not curly ones.";
        }
        if (line.contains("\\")) {
            return SettingsFile.BACKSLASHES;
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
