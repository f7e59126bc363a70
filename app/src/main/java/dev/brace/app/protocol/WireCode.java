package dev.brace.app.protocol;

import java.util.Locale;

/** A constant with a permanent number in binary frames and a permanent name in JSON. */
public sealed interface WireCode permits State, Reason, CommandResult, Request.Type, Outcome {
    int code();

    String name();

    /** Returns the name that JSON, metrics and messages use. */
    default String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
