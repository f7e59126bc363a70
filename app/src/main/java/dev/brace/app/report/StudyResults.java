package dev.brace.app.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a study found.
 *
 * @param files the tables to save as CSV, by name without the ending
 * @param summary the tables to print in the terminal
 * @param notes lines to print after them
 */
public record StudyResults(ObjectNode json, Map<String, Table> files, HtmlPage page, List<Table> summary, List<String> notes) {
    /** For JSON, in which a figure that does not exist is null. */
    public static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
