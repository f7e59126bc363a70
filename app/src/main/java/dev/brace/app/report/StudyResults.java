package dev.brace.app.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects a study's results in every output form. Each form begins with the findings and the notes, and the page ends
 * with the methods and the command.
 */
public final class StudyResults {

    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final Map<String, Table> csvByName = new LinkedHashMap<>();
    private final List<Table> summaryTables = new ArrayList<>();
    private final List<String> summaryLines = new ArrayList<>();
    private final HtmlPage page;
    private final String methods;

    /**
     * Starts the results.
     *
     * @param findings what was found, in two or three sentences
     * @param methods a paragraph that says how, with the settings of this run
     */
    public StudyResults(String title, List<String> findings, List<String> notes, String methods) {
        this.methods = methods;
        page = new HtmlPage(title).lead(String.join(" ", findings));
        notes.forEach(page::paragraph);
        summaryLines.addAll(findings);
        summaryLines.addAll(notes);
        json.put("findings", String.join(" ", findings)).put("methods_text", methods);
        notes.forEach(json.putArray("notes")::add);
    }

    /** Returns the value, or null if it is not finite, because JSON writes an undefined number as null. */
    public static @Nullable Double finiteOrNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Formats part of a finding, with a decimal point whatever the computer's locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    public ObjectNode json() {
        return json;
    }

    public HtmlPage page() {
        return page;
    }

    /** Adds a table to the CSV files, and returns it. */
    public Table save(String name, Table table) {
        csvByName.put(name + ".csv", table);
        return table;
    }

    /** Adds a table to those printed in the terminal, and returns it. */
    public Table print(Table table) {
        summaryTables.add(table);
        return table;
    }

    /** Names a further file that the study wrote, under a key in the JSON and in a line of the summary. */
    public void mentionFile(String key, String description, Path file) {
        json.put(key, file.toString());
        summaryLines.add(description + ": " + file);
    }

    public List<Table> summaryTables() {
        return summaryTables;
    }

    public List<String> summaryLines() {
        return summaryLines;
    }

    /** Ends the page, and gives the writer each file's path in the study's folder and its text. */
    public void finish(String command, BiConsumer<String, String> writer) {
        json.put("command", command);
        writer.accept("results.json", json.toPrettyString() + "\n");
        csvByName.forEach((name, table) -> writer.accept(name, table.toCsv()));
        page.heading("Methods").paragraph(methods).code(command);
        writer.accept("report.html", SvgFiles.writeAndLink(page.html(), writer));
    }
}
