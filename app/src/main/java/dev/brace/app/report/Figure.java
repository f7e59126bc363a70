package dev.brace.app.report;

/** A picture with its caption. */
public interface Figure {
    /** A {@code figure} element that needs nothing but the page's styles. */
    String html();
}
