package dev.brace.app.simulator.fault;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Describes one simulated fault and when it happens.
 *
 * @param sensors the sensors whose streams it affects
 * @param fromS its start, in seconds after the stream's first sample
 * @param parts the electrodes that it affects or the axis of a turn, or none for the kind's default
 * @param size its size, if its kind has one
 */
public record Fault(Kind kind, Set<Sensor> sensors, double fromS, double durationS, List<String> parts, double size) {
    private static final String NUMBER = "(\\d{1,7}(?:\\.\\d+)?)";
    private static final Pattern SYNTAX = Pattern.compile("([a-z-]+)(?::([a-z0-9-]+(?:,[a-z0-9-]+){0,255}))?(?:="
            + NUMBER + ")?(?:@" + NUMBER + ")?(?:\\+" + NUMBER + ")?");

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
        /** The stream sends the same 100 ms of values again and again, with new timestamps. */
        REPEAT,
        /** The stream restarts in volts, and states that unit. */
        VOLTS,
        /** The stream restarts in raw counts, with twenty counts to the original unit. */
        COUNTS,
        /** A second stream with the same name appears. */
        TWIN,
        /** Samples arrive 65 ms late. */
        LAG,
        /** An electrode drifts, pops and hisses. The size is the RMS in µV. */
        LOOSE,
        /** An electrode reads 0. */
        DEAD,
        /** Every electrode picks up noise of its own. The size is the RMS in µV. */
        CAP_NOISE,
        /** Every electrode drifts slowly, as on a sweating scalp. The size is the RMS in µV. */
        SWEAT,
        /** Gel joins some electrodes, so that each reads their mean. */
        BRIDGE,
        /** The leads of some electrodes are plugged in the reverse order. */
        SWAP,
        /** The IMU lies still, with gravity on another axis. */
        FALL_OFF,
        /** The IMU is turned about one of its axes. The size is the angle in degrees. */
        TURN,
        /** The IMU's values are multiplied by the size. */
        SCALE;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Returns whether this fault can only affect EEG electrodes and their amplifier. */
        public boolean isEegOnly() {
            return EnumSet.of(
                            OFFSET, FLAT, RAIL, POP, NOISE, VOLTS, COUNTS, LOOSE, DEAD, CAP_NOISE, SWEAT, BRIDGE, SWAP)
                    .contains(this);
        }

        /** Returns whether this is a fault of the electrodes or the IMU, which can act together with any other. */
        public boolean isSensorFault() {
            return EnumSet.range(LOOSE, SCALE).contains(this);
        }

        /** Returns whether the stream keeps its description and its timing, so that a recording can hold the fault. */
        boolean changesOnlyValues() {
            return isSensorFault()
                    || EnumSet.of(FLAT, RAIL, POP, NOISE, NAN, REPEAT).contains(this);
        }

        /** Returns the size that applies when none is given, or NaN if this kind has no size. */
        private double defaultSize() {
            return switch (this) {
                case LOOSE, SWEAT -> 50;
                case CAP_NOISE -> 20;
                case TURN -> 90;
                case SCALE -> 0.5;
                default -> Double.NaN;
            };
        }

        /** Returns whether the stream is withdrawn when the fault starts, and published anew when it ends. */
        boolean restartsStream() {
            return EnumSet.of(CRASH, VANISH, RELAYOUT, UNIX_TIME, UNLABELLED, OFFSET, VOLTS, COUNTS)
                    .contains(this);
        }
    }

    /** Creates a fault with its kind's default size and parts. */
    public Fault(Kind kind, Set<Sensor> sensors, double fromS, double durationS) {
        this(kind, sensors, fromS, durationS, List.of(), kind.defaultSize());
    }

    /**
     * Parses {@code KIND[:TARGET][=SIZE][@START][+DURATION]}. The target is a sensor, some electrodes or an axis. By
     * default the fault affects the EEG, unless it is a fault of the IMU, and it starts at once and never ends.
     */
    public static Fault parse(String text) {
        Matcher match = SYNTAX.matcher(Labels.normalise(text).replace('_', '-'));
        if (!match.matches()) {
            throw new BadInputException("'" + text + "' is not a fault. Write KIND[:TARGET][=SIZE][@START][+DURATION], "
                    + "as in stall:imu@20+3 or loose:T7=80@20+30.");
        }
        Kind kind = Arrays.stream(Kind.values())
                .filter(k -> k.id().equals(match.group(1)))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("there is no fault called '" + match.group(1) + "'. Choose from "
                                + Arrays.stream(Kind.values()).map(Kind::id).collect(Collectors.joining(", ")) + "."));
        if (match.group(3) != null && Double.isNaN(kind.defaultSize())) {
            throw new BadInputException("'" + kind.id() + "' has no size. Leave out '=" + match.group(3) + "'.");
        }
        Sensor usualSensor = kind.isSensorFault() && !kind.isEegOnly() ? Sensor.IMU : Sensor.EEG;
        String target = match.group(2) == null ? usualSensor.id() : match.group(2);
        Set<Sensor> sensors = Arrays.stream(Sensor.values())
                .filter(s -> target.equals("all") || s.id().equals(target))
                .collect(Collectors.toSet());
        boolean namesParts = sensors.isEmpty()
                && (kind == Kind.TURN ? target.matches("[xyz]") : kind.isSensorFault() && kind.isEegOnly());
        boolean oneSensor = kind.isEegOnly() || kind.isSensorFault();
        if (!namesParts && (oneSensor ? !sensors.equals(Set.of(usualSensor)) : sensors.isEmpty())) {
            throw new BadInputException("'" + kind.id() + "' can affect "
                    + (oneSensor ? "only " + usualSensor.id() : "eeg, force, imu or all")
                    + (kind == Kind.TURN ? ", about x, y or z" : "") + ", not '" + target + "'.");
        }
        return new Fault(
                kind,
                namesParts ? Set.of(usualSensor) : sensors,
                numberOr(match.group(4), 0),
                numberOr(match.group(5), Double.POSITIVE_INFINITY),
                namesParts ? List.of(target.split(",", -1)) : List.of(),
                numberOr(match.group(3), kind.defaultSize()));
    }

    private static double numberOr(@Nullable String text, double otherwise) {
        return text == null ? otherwise : Double.parseDouble(text);
    }

    boolean isActiveAt(double elapsedS) {
        return elapsedS >= fromS && elapsedS < toS();
    }

    public double toS() {
        return fromS + durationS;
    }
}
