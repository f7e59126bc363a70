package dev.brace.io.format.brainvision;

import dev.brace.dsp.signal.Labels;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import dev.brace.io.format.file.NumberText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Parses the settings of a BrainVision header or marker file. Keys are case-insensitive. */
final class IniFile {
    private static final long MAX_BYTES = 64 << 20;

    private final Map<String, Map<String, String>> sections = new HashMap<>();

    IniFile(InputFile file) {
        if (file.size() > MAX_BYTES) {
            throw file.error("at over 64 MB this is not a BrainVision header or marker file. Check its name.");
        }
        LineReader lines = new LineReader(file);
        Map<String, String> section = new HashMap<>();
        for (String raw = lines.next(); raw != null; raw = lines.next()) {
            String line = FileText.trim(raw);
            int equals = line.indexOf('=');
            if (line.startsWith("[") && line.contains("]")) {
                String name = Labels.normalise(line.substring(1, line.indexOf(']')));
                section = sections.computeIfAbsent(name, key -> new LinkedHashMap<>());
            } else if (equals > 0 && !line.startsWith(";")) {
                section.put(Labels.normalise(line.substring(0, equals)), FileText.trim(line.substring(equals + 1)));
            }
        }
    }

    /** Returns a section's values by lower-case key, in the file's order. */
    Map<String, String> section(String name) {
        return sections.getOrDefault(Labels.normalise(name), Map.of());
    }

    /** Returns a value, or an empty string when it is absent. */
    String get(String section, String key) {
        return section(section).getOrDefault(Labels.normalise(key), "");
    }

    /** Returns a count, or 0 when it is absent. */
    long count(String section, String key) {
        return Math.max(0, (long) NumberText.parse(get(section, key)));
    }

    /** Returns the first {@code count} comma-separated fields of a value. Missing fields are empty. */
    static List<String> fields(String value, int count) {
        return Stream.concat(Arrays.stream(value.split(",", -1)), Stream.generate(() -> ""))
                .limit(count)
                .map(field -> FileText.trim(field.replace("\\1", ",")))
                .toList();
    }
}
