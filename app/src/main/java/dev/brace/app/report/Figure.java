package dev.brace.app.report;

/** A picture with its caption. */
public interface Figure {
    /** Returns a {@code figure} element that depends only on the page's style sheet. */
    String html();
}
