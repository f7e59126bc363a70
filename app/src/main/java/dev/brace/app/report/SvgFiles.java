package dev.brace.app.report;

import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Saves each drawing of a page as an SVG file that needs nothing else. */
final class SvgFiles {

    /** A page escapes all of its text, so only a real drawing can match. */
    private static final Pattern DRAWING =
            Pattern.compile("<svg( role=\"img\" aria-label=\"([^\"]*)\"[^>]*>)(.*?</svg>)", Pattern.DOTALL);

    private static final Pattern CSS_VARIABLE = Pattern.compile("(--[a-z]+): (#\\w+)");
    private static final int MAX_NAME_LENGTH = 40;

    private SvgFiles() {}

    /** Gives the writer each drawing's path and text, and returns the page with a link under each drawing. */
    static String writeAndLink(String html, BiConsumer<String, String> writer) {
        String style = "<style>svg { font-family: sans-serif; background: #fff; }\n"
                + withoutVariables(HtmlPage.styleSheet()) + "</style>";
        Matcher drawing = DRAWING.matcher(html);
        StringBuilder linked = new StringBuilder();
        for (int number = 1; drawing.find(); number++) {
            String file = "figures/" + number + "-" + fileName(drawing.group(2)) + ".svg";
            writer.accept(
                    file,
                    "<svg xmlns=\"http://www.w3.org/2000/svg\"" + drawing.group(1) + style + drawing.group(3) + "\n");
            drawing.appendReplacement(linked, "$0<a class=\"save\" download href=\"" + file + "\">Save as SVG</a>");
        }
        return drawing.appendTail(linked).toString();
    }

    /** Drawing programs do not know CSS variables. */
    private static String withoutVariables(String css) {
        String plain = css;
        for (MatchResult variable : CSS_VARIABLE.matcher(css).results().toList()) {
            plain = plain.replace("var(" + variable.group(1) + ")", variable.group(2));
        }
        return plain;
    }

    /** Returns the first words of an escaped caption, in letters that every file system allows. */
    private static String fileName(String caption) {
        String words = caption.toLowerCase(Locale.ROOT)
                .replaceAll("(&\\w+;|[^a-z0-9])+", " ")
                .strip();
        return (words.length() > MAX_NAME_LENGTH
                        ? words.substring(0, MAX_NAME_LENGTH).replaceFirst(" \\S*$", "")
                        : words)
                .replace(' ', '-');
    }
}
