package dev.brace.dsp.signal;

/** Something the user can put right. The message names the cause and the cure, and is shown as it stands. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same complaint, saying which file it is about unless it does already. */
    public BadInputException in(String file) {
        String message = String.valueOf(getMessage());
        return message.contains(file) ? this : new BadInputException(file + ": " + message, this);
    }
}
