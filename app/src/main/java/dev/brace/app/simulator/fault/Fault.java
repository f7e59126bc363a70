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
 * One thing that goes wrong for a while.
 *
 * @param sensors whose streams it strikes
 * @param fromS seconds after the stream's first sample
 */
public record Fault(Kind kind, Set<Sensor> sensors, double fromS, double durationS) {
    private static final String NUMBER = "(\\d{1,7}(?:\\.\\d+)?)";
    private static final Pattern SYNTAX =
            Pattern.compile("([a-z-]+)(?::([a-z]+))?(?:@" + NUMBER + ")?(?:\\+" + NUMBER + ")?");

    public enum Kind {
        /** Stays advertised and sends nothing. */
        SILENCE,
        /** The program dies, and starts again at the end. */
        CRASH,
        /** Keeps appearing and vanishing, too briefly to be read. */
        VANISH,
        /** Restarts without its last channel. */
        RELAYOUT,
        /** Holds its samples back, and sends them all at the end. */
        STALL,
        /** Stamps leap 5 s ahead, and back at the end. */
        JUMP,
        /** Stamps leap 5 s back, and ahead at the end. */
        JUMP_BACK,
        /** Samples come 10 to 50 at a time, at most 100 ms of them, under one stamp. */
        BUNCH,
        /** Restarts with stamps in Unix time. */
        UNIX_TIME,
        /** Loses 30 % of its samples, one by one. */
        LOSS,
        /** Sends 12 samples too many in a million. */
        DRIFT,
        /** Restarts with a rate of 0 and no labels or units. */
        UNLABELLED,
        /** Restarts with an offset of -160,000 on every channel. */
        OFFSET,
        /** Every second channel reads 0. */
        FLAT,
        /** One channel sticks at the amplifier's limit. */
        RAIL,
        /** One channel leaps by 200 to 5000 and creeps back. */
        POP,
        /** One channel picks up 300 RMS of noise. */
        NOISE,
        /** One channel sends NaN. */
        NAN,
        /** Restarts in volts, and says so. */
        VOLTS,
        /** Restarts in raw counts, twenty to the unit. */
        COUNTS,
        /** A second stream with the same name appears. */
        TWIN,
        /** Samples arrive 65 ms late. */
        LAG;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Whether it happens to electrodes and their amplifier alone. */
        public boolean eegOnly() {
            return EnumSet.of(OFFSET, FLAT, RAIL, POP, NOISE, VOLTS, COUNTS).contains(this);
        }

        /** Whether the stream is withdrawn at its start, and published afresh at its end. */
        boolean restarts() {
            return EnumSet.of(CRASH, VANISH, RELAYOUT, UNIX_TIME, UNLABELLED, OFFSET, VOLTS, COUNTS)
                    .contains(this);
        }
    }

    /** Reads {@code KIND[:SENSOR][@START][+DURATION]}. The defaults are the EEG, from the start, for ever. */
    public static Fault parse(String text) {
        Matcher parts = SYNTAX.matcher(Labels.plain(text).replace('_', '-'));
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
        if (sensors.isEmpty() || (kind.eegOnly() && !sensors.equals(Set.of(Sensor.EEG)))) {
            throw new BadInputException("'" + kind.id() + "' can strike "
                    + (kind.eegOnly() ? "only eeg" : "eeg, force, imu or all") + ", not '" + target + "'.");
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
