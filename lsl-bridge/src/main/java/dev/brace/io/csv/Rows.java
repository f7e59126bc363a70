package dev.brace.io.csv;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.file.Contents;
import dev.brace.io.file.InputFile;
import dev.brace.io.file.Lines;
import dev.brace.io.file.Numbers;
import dev.brace.io.file.Text;
import java.util.List;

/** One pass over a table's rows. A row that makes no sense is an error that names its line. */
final class Rows {
    private static final int MAX_LINES_IN_CELL = 20;

    private final InputFile file;
    private final Layout layout;
    private final Lines lines;
    private final int width;
    private List<String> cells = List.of();
    private boolean cut;

    /** Every row must have {@code width} cells or more. */
    Rows(InputFile file, Layout layout, int width) {
        this.file = file;
        this.layout = layout;
        this.width = width;
        this.lines = new Lines(file);
        for (int i = 0; i < layout.linesBeforeRows(); i++) {
            lines.next();
        }
    }

    boolean next() {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (Cells.isComment(line)) {
                continue;
            }
            cells = Cells.split(withContinuation(line), layout.separator());
            if (isEmptyFrom(0)) {
                continue;
            }
            cut = lines.unfinished()
                    && (cells.size() < width || cells.get(width - 1).matches("[+-]?"));
            if (!cut && (cells.size() < width || !isEmptyFrom(layout.columns().size()))) {
                throw problem("has " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + " under a header of "
                        + layout.columns().size() + ". Correct or remove that line.");
            }
            return !cut;
        }
        return false;
    }

    /** A quoted cell may hold line breaks. */
    private String withContinuation(String first) {
        String line = first;
        for (int i = 0; line.indexOf('"') >= 0 && endsInOpenQuote(line); i++) {
            String more = lines.next();
            if (more == null || i == MAX_LINES_IN_CELL) {
                throw problem("is within a quote that never closes. Close the quote, or copy the file again.");
            }
            line += " " + more;
        }
        return line;
    }

    private boolean endsInOpenQuote(String line) {
        return line.chars().filter(c -> c == '"').count() % 2 == 1
                && Cells.split(line, layout.separator()).stream().anyMatch(cell -> cell.startsWith("\""));
    }

    private boolean isEmptyFrom(int column) {
        for (int i = column; i < cells.size(); i++) {
            if (!cells.get(i).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    String text(Column column) {
        return Layout.cell(cells, column.index());
    }

    /** NaN for a missing value. */
    double number(Column column) {
        String cell = text(column);
        double value = Numbers.parse(cell);
        if (!Double.isNaN(value) && cell.indexOf(layout.foreignMark()) >= 0) {
            throw problem("has " + Text.quote(cell) + " under " + Text.quote(column.label())
                    + ", but other numbers use another decimal mark. Save it with one, and no thousands separator.");
        }
        value = Double.isNaN(value) ? Cells.number(cell) : value;
        if (Double.isNaN(value) && !Cells.isMissing(cell)) {
            throw problem("has " + Text.quote(cell) + " under " + Text.quote(column.label())
                    + ", where a number belongs. Correct or remove that line.");
        }
        return value;
    }

    /** In the column's own unit, or in seconds when it holds times of day. */
    double time(Column column) {
        double value = column.numeric() ? number(column) : Cells.clockS(text(column));
        if (Double.isNaN(value)) {
            throw problem("has " + Text.quote(text(column)) + " as its time. Give every row a time in seconds.");
        }
        return value;
    }

    /** Warns of what this pass, now finished, had to leave out or assume. */
    void report(Contents contents) {
        if (cut) {
            contents.warn("the last line, " + lines.number() + ", is cut off, and was left out.");
        }
        if (lines.guessedCodePage()) {
            contents.warn("it is not Unicode, and was read as Windows-1252. Save it as UTF-8 if labels look wrong.");
        }
    }

    BadInputException problem(String causeAndCure) {
        return file.problem("line " + lines.number() + " " + causeAndCure);
    }
}
