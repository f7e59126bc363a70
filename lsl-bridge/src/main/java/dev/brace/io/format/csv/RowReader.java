package dev.brace.io.format.csv;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.LineReader;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;

import java.util.List;

/** One pass over a table's rows. A row that makes no sense is an error that names its line. */
final class RowReader {
    private static final int MAX_LINES_IN_CELL = 20;

    private final InputFile file;
    private final TableLayout layout;
    private final LineReader lines;
    private final int width;
    private List<String> cells = List.of();
    private boolean cut;

    /** Every row must have {@code width} cells or more. */
    RowReader(InputFile file, TableLayout layout, int width) {
        this.file = file;
        this.layout = layout;
        this.width = width;
        this.lines = new LineReader(file);
        for (int i = 0; i < layout.linesBeforeRows(); i++) {
            lines.next();
        }
    }

    boolean next() {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (CellParser.isComment(line)) {
                continue;
            }
            cells = CellParser.split(withContinuation(line), layout.separator());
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

    String text(TableColumn column) {
        return TableLayout.cell(cells, column.index());
    }

    /** NaN for a missing value. */
    double number(TableColumn column) {
        String cell = text(column);
        double value = NumberText.parse(cell);
        if (!Double.isNaN(value) && cell.indexOf(layout.foreignMark()) >= 0) {
            throw problem("has " + FileText.quote(cell) + " under " + FileText.quote(column.label())
                    + ", but other numbers use another decimal mark. Save it with one, and no thousands separator.");
        }
        value = Double.isNaN(value) ? CellParser.number(cell) : value;
        if (Double.isNaN(value) && !CellParser.isMissing(cell)) {
            throw problem("has " + FileText.quote(cell) + " under " + FileText.quote(column.label())
                    + ", where a number belongs. Correct or remove that line.");
        }
        return value;
    }

    /** In the column's own unit, or in seconds when it holds times of day. */
    double time(TableColumn column) {
        double value = column.numeric() ? number(column) : CellParser.clockS(text(column));
        if (Double.isNaN(value)) {
            throw problem("has " + FileText.quote(text(column)) + " as its time. Give every row a time in seconds.");
        }
        return value;
    }

    /** Warns of what this pass, now finished, had to leave out or assume. */
    void report(RecordingBuilder contents) {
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
