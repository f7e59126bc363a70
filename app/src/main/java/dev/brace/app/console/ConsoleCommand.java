package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brace.dsp.signal.BadInputException;

/**
 * A command from the page.
 *
 * @param timeS when it arrived
 * @param disarmCount the daemon's count of disarms at that time
 */
record ConsoleCommand(String name, JsonNode arguments, String requester, double timeS, long disarmCount) {
    /** Says that nothing was done, and that the page should ask the operator the question in its message. */
    static final class ConfirmationNeeded extends RuntimeException {
        private static final long serialVersionUID = 1;

        private ConfirmationNeeded(String question) {
            super(question);
        }
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new BadInputException(message);
        }
    }

    String text(String argument) {
        return arguments.path(argument).asText().strip();
    }

    boolean flag(String argument) {
        return arguments.path(argument).asBoolean();
    }

    /** Returns only if the operator has been asked and has agreed. */
    void confirm(String question) {
        if (!flag("confirmed")) {
            throw new ConfirmationNeeded(question);
        }
    }
}
