package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;


/** Why one input is not being decided on. */
public record InputOutage(Reason reason, String words) {
    public static InputOutage of(Reason reason) {
        return new InputOutage(reason, reason.meaning());
    }
}
