package dev.brace.io.format.csv;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.util.ArrayList;
import java.util.List;

/** Makes one pass over a table's rows. An invalid row gives an error that names its line. */
final class RowReader {
    private static final int MAX_LINES_IN_CELL = 20;
    private static final int MAX_COMMENTS_IN_A_ROW = 1000;

    private final InputFile file;
    private final TableLayout layout;
    private final LineReader lines;
    private final int width;
    private List<String> cells = List.of();
    private final List<String> comments = new ArrayList<>();
    private boolean truncated;

    /** Every row must have {@code width} cells or more. */
    RowReader(InputFile file, TableLayout layout, int width) {
        this.file = file;
        this.layout = layout;
        this.width = width;
        this.lines = new LineReader(file);
        lines.skip(layout.linesBeforeRows());
    }

    boolean next() {
        comments.clear();
        for (String line = lines.next(); line != null && lines.lineNumber() <= layout.lastLine(); line = lines.next()) {
            if (CellParser.isComment(line)) {
                if (comments.size() < MAX_COMMENTS_IN_A_ROW) {
                    comments.add(line);
                }
                continue;
            }
            cells = CellParser.split(withContinuation(line), layout.separator());
            if (isEmptyFrom(0)) {
                continue;
            }
            truncated = lines.lastLineUnterminated()
                    && (cells.size() < width || cells.get(width - 1).matches("[+-]?"));
            if (!truncated
                    && (cells.size() < width || !isEmptyFrom(layout.columns().size()))) {
                throw error("has " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + " under a header of "
                        + layout.columns().size() + ". Correct or remove that line.");
            }
            return !truncated;
        }
        return false;
    }

    /** A quoted cell may hold line breaks. */
    private String withContinuation(String first) {
        String line = first;
        for (int i = 0; line.indexOf('"') >= 0 && endsInOpenQuote(line); i++) {
            String more = lines.next();
            if (more == null || i == MAX_LINES_IN_CELL) {
                throw error("is within a quote that never closes. Close the quote, or copy the file again.");
            }
            line += " " + more;
        }
        return line;
    }

    private boolean endsInOpenQuote(String line) {
        return line.chars().filter(c -> c == '"').count() % 2 == 1
                && CellParser.split(line, layout.separator()).stream().anyMatch(cell -> cell.startsWith("\""));
    }

    private boolean isEmptyFrom(int column) {
        for (int i = column; i < cells.size(); i++) {
            if (!cells.get(i).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    List<String> cells() {
        return cells;
    }

    /** Returns the comment lines that the last call of {@link #next} passed. */
    List<String> commentsAbove() {
        return comments;
    }

    boolean isEmpty(List<TableColumn> columns) {
        return columns.stream().allMatch(column -> text(column).isEmpty());
    }

    String text(TableColumn column) {
        return TableLayout.cell(cells, column.index());
    }

    /** Returns a cell's number, or NaN for a missing value. */
    double number(TableColumn column) {
        String cell = text(column);
        double value = NumberText.parse(cell);
        if (!Double.isNaN(value) && cell.indexOf(layout.unusedDecimalMark()) >= 0) {
            throw error("has " + FileText.quote(cell) + " under " + FileText.quote(column.label())
                    + ", but other numbers use another decimal mark. Save it with one, and no thousands separator.");
        }
        value = Double.isNaN(value) ? CellParser.parseNumber(cell) : value;
        if (Double.isNaN(value) && !CellParser.isMissing(cell)) {
            throw error("has " + FileText.quote(cell) + " under " + FileText.quote(column.label())
                    + ", where a number belongs. Correct or remove that line.");
        }
        return value;
    }

    /** Returns the time in the column's own unit, or in seconds when the column holds times of day. */
    double time(TableColumn column) {
        double value = column.numeric() ? number(column) : CellParser.parseTimeOfDayS(text(column));
        if (Double.isNaN(value)) {
            throw error("has " + FileText.quote(text(column)) + " as its time. Give every row a time in seconds.");
        }
        return value;
    }

    /** Adds a warning for whatever this finished pass had to leave out or assume. */
    void addWarnings(RecordingBuilder contents) {
        if (truncated) {
            contents.warn("the last line, " + lines.lineNumber() + ", is cut off, and was left out.");
        }
        if (lines.guessedCodePage()) {
            contents.warn("it is not Unicode, and was read as Windows-1252. Save it as UTF-8 if labels look wrong.");
        }
    }

    BadInputException error(String causeAndFix) {
        return file.error("line " + lines.lineNumber() + " " + causeAndFix);
    }
}
