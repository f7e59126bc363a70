package dev.brace.app.daemon;

import dev.brace.app.wire.Reason;

/** Why one input is not being decided on. */
record Trouble(Reason reason, String words) {
    static Trouble of(Reason reason) {
        return new Trouble(reason, reason.meaning());
    }
}
