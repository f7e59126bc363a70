package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;

/** The reason why one input is not making decisions. */
public record InputOutage(Reason reason, String detail) {
    public static InputOutage of(Reason reason) {
        return new InputOutage(reason, reason.meaning());
    }
}
