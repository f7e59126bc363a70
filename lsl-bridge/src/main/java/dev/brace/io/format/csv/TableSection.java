package dev.brace.io.format.csv;

import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import dev.brace.io.format.file.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A part of a file that holds one table. Most files have only one. In others, as from Vicon, each begins with a line
 * for its title and a line for its rate.
 *
 * @param rateHz NaN if the section has no title
 * @param linesBefore how many lines of the file precede the section's own header
 */
record TableSection(String title, double rateHz, int linesBefore, long lastLine) {
    static final TableSection WHOLE_FILE = new TableSection("", Double.NaN, 0, Long.MAX_VALUE);

    private static final int LINES_EXAMINED = 50;
    private static final int MAX_SECTIONS = 32;
    private static final int HEADER_LINES = 8;
    private static final Pattern HEADER = Pattern.compile("(?i)sub ?frame|subject\\W+context");
    private static final Pattern LONE_CELL =
            Pattern.compile("\"?+(\\p{L}[\\p{L} ]*+|\\d++(?:[.,]\\d++)?+)?+[\",;|\\s]*+");

    static List<TableSection> of(InputFile file) {
        List<TableSection> sections = new ArrayList<>();
        LineReader lines = new LineReader(file);
        String title = "";
        long titleLine = 0;
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (sections.isEmpty() && lines.lineNumber() > LINES_EXAMINED) {
                break;
            }
            Matcher lone = LONE_CELL.matcher(FileText.trim(line));
            String cell = lone.matches() ? lone.group(1) : "";
            if (cell == null) {
                continue;
            }
            double rateHz = NumberText.parse(cell);
            if (!title.isEmpty() && rateHz > 0) {
                if (sections.size() == MAX_SECTIONS) {
                    throw file.error("it holds more than " + MAX_SECTIONS + " tables. Export fewer.");
                }
                if (!sections.isEmpty()) {
                    sections.add(sections.remove(sections.size() - 1).endingAt(titleLine - 1));
                }
                TableSection section = new TableSection(title, rateHz, (int) lines.lineNumber(), Long.MAX_VALUE);
                // Any table may have a word and a number above it, so the first section must prove itself by its
                // header.
                if (!sections.isEmpty()
                        || section.head(file, HEADER_LINES, Integer.MAX_VALUE).stream()
                                .anyMatch(HEADER.asPredicate())) {
                    sections.add(section);
                }
            }
            title = Double.isNaN(rateHz) ? cell.strip() : "";
            titleLine = lines.lineNumber();
        }
        return sections.isEmpty() ? List.of(WHOLE_FILE) : sections;
    }

    /** Returns the section's first lines, up to a number of lines and of characters. */
    List<String> head(InputFile file, int maxLines, int maxChars) {
        LineReader lines = new LineReader(file);
        lines.skip(linesBefore);
        List<String> head = new ArrayList<>();
        int chars = 0;
        for (String line = lines.next(); line != null && lines.lineNumber() <= lastLine; line = lines.next()) {
            head.add(line);
            chars += line.length();
            if (head.size() == maxLines || chars > maxChars) {
                break;
            }
        }
        return head;
    }

    private TableSection endingAt(long line) {
        return new TableSection(title, rateHz, linesBefore, line);
    }
}
