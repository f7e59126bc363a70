package dev.brace.app.protocol;

import java.util.regex.Pattern;

/**
 * What a controller says about itself. Each report is complete, so the next one repairs the loss of a datagram.
 *
 * @param alertId the alert that it acknowledges, unless the outcome is {@code NONE}
 * @param agoUs the time from the outcome to the sending of this report
 */
public record Report(String name, long alertId, Outcome outcome, long agoUs) {
    /** Every other request carries this in place of a report. */
    public static final Report NONE = alive("");

    public static final int MAX_NAME_LENGTH = 16;
    public static final String NAME_RULE = "1 to " + MAX_NAME_LENGTH + " letters, digits, '.', '_' or '-'";

    /** A name goes into logs, metrics and recordings, so it has no character that needs escaping. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]{1," + MAX_NAME_LENGTH + "}");

    public static Report alive(String name) {
        return new Report(name, 0, Outcome.NONE, 0);
    }

    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }
}
