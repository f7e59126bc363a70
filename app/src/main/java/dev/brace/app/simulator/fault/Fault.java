package dev.brace.app.simulator.fault;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Describes one simulated fault and when it happens.
 *
 * @param sensors the sensors whose streams it affects
 * @param fromS its start, in seconds after the stream's first sample
 */
public record Fault(Kind kind, Set<Sensor> sensors, double fromS, double durationS) {
    private static final String NUMBER = "(\\d{1,7}(?:\\.\\d+)?)";
    private static final Pattern SYNTAX =
            Pattern.compile("([a-z-]+)(?::([a-z]+))?(?:@" + NUMBER + ")?(?:\\+" + NUMBER + ")?");

    public enum Kind {
        /** The stream stays advertised and sends nothing. */
        SILENCE,
        /** The source program crashes, and starts again when the fault ends. */
        CRASH,
        /** The stream keeps appearing and vanishing, too briefly to be read. */
        VANISH,
        /** The stream restarts without its last channel. */
        RELAYOUT,
        /** The stream holds its samples back, and sends them all when the fault ends. */
        STALL,
        /** Timestamps jump 5 s ahead, and back when the fault ends. */
        JUMP,
        /** Timestamps jump 5 s back, and ahead when the fault ends. */
        JUMP_BACK,
        /** Samples come in chunks of 10 to 50, at most 100 ms long, that share one timestamp. */
        BUNCH,
        /** The stream restarts with timestamps in Unix time. */
        UNIX_TIME,
        /** The stream loses 30 % of its samples, one at a time. */
        LOSS,
        /** The stream sends 12 extra samples per million. */
        DRIFT,
        /** The stream restarts with a rate of 0, and no labels or units. */
        UNLABELLED,
        /** The stream restarts with an offset of -160,000 on every channel. */
        OFFSET,
        /** Every second channel reads 0. */
        FLAT,
        /** One channel sticks at the amplifier's limit. */
        RAIL,
        /** One channel jumps by 200 to 5000, and decays back. */
        POP,
        /** One channel picks up noise with an RMS of 300. */
        NOISE,
        /** One channel sends NaN. */
        NAN,
        /** The stream restarts in volts, and states that unit. */
        VOLTS,
        /** The stream restarts in raw counts, with twenty counts to the original unit. */
        COUNTS,
        /** A second stream with the same name appears. */
        TWIN,
        /** Samples arrive 65 ms late. */
        LAG;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Returns whether this fault can only affect EEG electrodes and their amplifier. */
        public boolean isEegOnly() {
            return EnumSet.of(OFFSET, FLAT, RAIL, POP, NOISE, VOLTS, COUNTS).contains(this);
        }

        /** Returns whether the stream is withdrawn when the fault starts, and published anew when it ends. */
        boolean restartsStream() {
            return EnumSet.of(CRASH, VANISH, RELAYOUT, UNIX_TIME, UNLABELLED, OFFSET, VOLTS, COUNTS)
                    .contains(this);
        }
    }

    /**
     * Parses {@code KIND[:SENSOR][@START][+DURATION]}. By default the fault affects the EEG, starts at once and never
     * ends.
     */
    public static Fault parse(String text) {
        Matcher parts = SYNTAX.matcher(Labels.normalise(text).replace('_', '-'));
        if (!parts.matches()) {
            throw new BadInputException(
                    "'" + text + "' is not a fault. Write KIND[:SENSOR][@START][+DURATION], as in stall:imu@20+3.");
        }
        Kind kind = Arrays.stream(Kind.values())
                .filter(k -> k.id().equals(parts.group(1)))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("there is no fault called '" + parts.group(1) + "'. Choose from "
                                + Arrays.stream(Kind.values()).map(Kind::id).collect(Collectors.joining(", ")) + "."));
        String target = Objects.requireNonNullElse(parts.group(2), Sensor.EEG.id());
        Set<Sensor> sensors = Arrays.stream(Sensor.values())
                .filter(s -> target.equals("all") || s.id().equals(target))
                .collect(Collectors.toSet());
        if (sensors.isEmpty() || (kind.isEegOnly() && !sensors.equals(Set.of(Sensor.EEG)))) {
            throw new BadInputException("'" + kind.id() + "' can strike "
                    + (kind.isEegOnly() ? "only eeg" : "eeg, force, imu or all") + ", not '" + target + "'.");
        }
        return new Fault(
                kind,
                sensors,
                parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3)),
                parts.group(4) == null ? Double.POSITIVE_INFINITY : Double.parseDouble(parts.group(4)));
    }

    public double toS() {
        return fromS + durationS;
    }
}
