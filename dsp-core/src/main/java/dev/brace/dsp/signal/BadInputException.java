package dev.brace.dsp.signal;

/** Reports a problem that the user can fix. The message names the cause and the fix, and is shown unchanged. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the same error with the file's name in front, unless the message already contains the name. */
    public BadInputException withFileName(String file) {
        String message = String.valueOf(getMessage());
        return message.contains(file) ? this : new BadInputException(file + ": " + message, this);
    }
}
