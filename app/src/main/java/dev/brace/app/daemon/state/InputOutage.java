package dev.brace.app.daemon.state;

import dev.brace.app.protocol.Reason;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    private static final Map<Reason, InputOutage> OVERLOADED = Stream.of(Reason.NO_DATA, Reason.STALE, Reason.DETECTOR)
            .collect(Collectors.toMap(
                    reason -> reason, reason -> new InputOutage(reason, "this computer is overloaded", false)));

    /**
     * Returns the outage as an overloaded computer explains it. That explains missing and late samples, and nothing
     * else.
     */
    InputOutage blamingOverload() {
        return OVERLOADED.getOrDefault(reason, this);
    }

    /** Returns the outage of an input that is not deciding. */
    public static InputOutage of(Reason reason) {
        return Objects.requireNonNull(BY_REASON.get(reason));
    }
}
