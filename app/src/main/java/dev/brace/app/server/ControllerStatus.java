package dev.brace.app.server;

import org.jspecify.annotations.Nullable;

/**
 * What is known about one named controller.
 *
 * @param roundTripUs negative until its first report
 * @param last its latest acknowledgement, if there is one
 */
public record ControllerStatus(
        String name,
        boolean required,
        boolean connected,
        long roundTripUs,
        @Nullable Acknowledgement last) {
    /** Returns whether the operator must be told that this controller is missing. */
    public boolean isAlarm() {
        return required && !connected;
    }
}
