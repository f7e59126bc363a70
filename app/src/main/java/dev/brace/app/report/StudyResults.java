package dev.brace.app.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds a study's results in every output form.
 *
 * @param csvTables the tables to save as CSV, by file name without the extension
 * @param summaryTables the tables to print in the terminal
 * @param notes the lines to print after those tables
 */
public record StudyResults(
        ObjectNode json, Map<String, Table> csvTables, HtmlPage page, List<Table> summaryTables, List<String> notes) {
    /** Returns the value, or null if it is not finite, because JSON writes an undefined number as null. */
    public static @Nullable Double finiteOrNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
