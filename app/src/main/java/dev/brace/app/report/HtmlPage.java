package dev.brace.app.report;

import dev.brace.io.format.file.FileText;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** A page under construction. Everything passed in is text, and stays text. */
public final class HtmlPage {
    private final String title;
    private final StringBuilder body = new StringBuilder();

    public HtmlPage(String title) {
        this.title = title;
        element("h1", title);
    }

    static String escape(String text) {
        return FileText.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public HtmlPage heading(String text) {
        return element("h2", text);
    }

    public HtmlPage paragraph(String text) {
        return element("p", text);
    }

    public HtmlPage table(Table table) {
        body.append("<div class=\"scroll\"><table>");
        row("th", table.header(), table.textColumns());
        table.rows().forEach(cells -> row("td", cells, table.textColumns()));
        body.append("</table></div>\n");
        return this;
    }

    /** Plots side by side, as the width allows. */
    public HtmlPage plots(List<? extends Figure> plots) {
        return figures("plots", plots);
    }

    /** Many small figures, four to a row on a wide screen. */
    public HtmlPage gallery(List<? extends Figure> figures) {
        return figures("gallery", figures);
    }

    public String html() {
        try (InputStream style = Objects.requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
            return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                    + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><title>" + escape(title)
                    + "</title>\n<style>\n" + new String(style.readAllBytes(), StandardCharsets.UTF_8)
                    + "</style></head><body>\n" + body + "</body></html>\n";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private HtmlPage figures(String layout, List<? extends Figure> figures) {
        body.append("<div class=\"" + layout + "\">");
        figures.forEach(figure -> body.append(figure.html()));
        body.append("</div>\n");
        return this;
    }

    private void row(String tag, List<String> cells, int textColumns) {
        body.append("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            body.append("<" + tag + (i < textColumns ? ">" : " class=\"number\">") + escape(cells.get(i)) + "</" + tag
                    + ">");
        }
        body.append("</tr>\n");
    }

    private HtmlPage element(String tag, String text) {
        body.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
        return this;
    }
}
