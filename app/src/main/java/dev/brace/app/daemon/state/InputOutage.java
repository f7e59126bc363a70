package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * What is wrong with one input.
 *
 * @param reason {@code NONE} if the input would still detect a slip, as when it does without one electrode
 * @param deciding whether the input is making decisions all the same
 */
public record InputOutage(Reason reason, String detail, boolean deciding) {
    static final InputOutage NONE = new InputOutage(Reason.NONE, "", true);

    private static final Map<Reason, InputOutage> BY_REASON = Arrays.stream(Reason.values())
            .collect(Collectors.toMap(reason -> reason, reason -> new InputOutage(reason, reason.meaning(), false)));

    /** Returns the outage of an input that is not deciding. */
    public static InputOutage of(Reason reason) {
        return Objects.requireNonNull(BY_REASON.get(reason));
    }
}
