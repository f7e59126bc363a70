package dev.brace.app.report;

import dev.brace.io.format.file.FileText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Builds an HTML page. All text that is passed in is escaped, so it can never become markup. */
public final class HtmlPage {
    private final String title;
    private final StringBuilder body = new StringBuilder();

    public HtmlPage(String title) {
        this.title = title;
        appendElement("h1", title);
    }

    static String escape(String text) {
        return FileText.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public HtmlPage heading(String text) {
        return appendElement("h2", text);
    }

    public HtmlPage paragraph(String text) {
        return appendElement("p", text);
    }

    /** Adds the paragraph that a reader should see first. */
    HtmlPage lead(String text) {
        body.append("<p class=\"lead\">" + escape(text) + "</p>\n");
        return this;
    }

    HtmlPage code(String text) {
        return appendElement("pre", text);
    }

    public HtmlPage table(Table table) {
        body.append("<div class=\"scroll\"><table>");
        appendRow("th", table.header(), table.textColumns());
        table.rows().forEach(cells -> appendRow("td", cells, table.textColumns()));
        body.append("</table></div>\n");
        return this;
    }

    /** Adds a table under a small heading, or says that it has no rows. */
    public HtmlPage section(String name, Table table) {
        appendElement("h3", name);
        return table.rows().isEmpty() ? paragraph("None.") : table(table);
    }

    /** Adds a figure as wide as the page. */
    public HtmlPage figure(Figure figure) {
        return appendFigures("wide", List.of(figure));
    }

    /** Adds plots side by side, as far as the page's width allows. */
    public HtmlPage plots(List<? extends Figure> plots) {
        return appendFigures("plots", plots);
    }

    /** Adds many small figures, four to a row on a wide screen. */
    public HtmlPage gallery(List<? extends Figure> figures) {
        return appendFigures("gallery", figures);
    }

    public String html() {
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><title>" + escape(title)
                + "</title>\n<style>\n" + styleSheet()
                + "</style></head><body>\n" + body + "</body></html>\n";
    }

    static String styleSheet() {
        try (InputStream style = Objects.requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
            return new String(style.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private HtmlPage appendFigures(String layout, List<? extends Figure> figures) {
        body.append("<div class=\"" + layout + "\">");
        figures.forEach(figure -> body.append(figure.html()));
        body.append("</div>\n");
        return this;
    }

    private void appendRow(String tag, List<String> cells, int textColumns) {
        body.append("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            body.append("<" + tag + (i < textColumns ? ">" : " class=\"number\">") + escape(cells.get(i)) + "</" + tag
                    + ">");
        }
        body.append("</tr>\n");
    }

    private HtmlPage appendElement(String tag, String text) {
        body.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
        return this;
    }
}
