package dev.brace.model;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the body sensors showed when an alert was raised. The detector thread must not allocate, so it passes this on
 * packed into a {@code long}, in which 0 is {@link #UNKNOWN}. The ordinals of the enums are part of the wire protocol.
 *
 * @param phasePercent the part of the stride, from 1 at the right heel strike to 100; 0 if unknown
 * @param sizePercent the disturbance's peak so far, where 100 is the calibration's median peak; 0 if unknown
 */
public record BodyState(Stance stance, int phasePercent, int sizePercent, Direction direction) {
    public static final BodyState UNKNOWN = new BodyState(Stance.UNKNOWN, 0, 0, Direction.UNKNOWN);
    public static final int MAX_SIZE_PERCENT = 0xffff;

    /** The leg that carried the weight. */
    public enum Stance {
        UNKNOWN,
        LEFT,
        RIGHT,
        BOTH
    }

    /** The way in which the disturbance began, as the person faces. */
    public enum Direction {
        UNKNOWN,
        FORWARD,
        BACKWARD,
        LEFT,
        RIGHT
    }

    /** Packs the fields in the order of a binary frame's bytes. */
    @SuppressWarnings("EnumOrdinal") // A test holds the ordinals to the codes in the manual.
    public static long pack(Stance stance, int phasePercent, int sizePercent, Direction direction) {
        return stance.ordinal() | phasePercent << 8 | (long) sizePercent << 16 | (long) direction.ordinal() << 32;
    }

    /** A code that this release does not know reads as unknown. */
    public static BodyState unpack(long packed) {
        int phasePercent = (int) (packed >> 8 & 0xff);
        return new BodyState(
                byCode(Stance.values(), packed),
                phasePercent > 100 ? 0 : phasePercent,
                (int) (packed >> 16 & MAX_SIZE_PERCENT),
                byCode(Direction.values(), packed >> 32));
    }

    public long packed() {
        return pack(stance, phasePercent, sizePercent, direction);
    }

    /** Returns the fields as JSON has them, in which an unknown number is null. */
    public Map<String, @Nullable Object> jsonFields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("stance", stance.name().toLowerCase(Locale.ROOT));
        fields.put("phase_percent", phasePercent == 0 ? null : phasePercent);
        fields.put("size_percent", sizePercent == 0 ? null : sizePercent);
        fields.put("direction", direction.name().toLowerCase(Locale.ROOT));
        return fields;
    }

    private static <T> T byCode(T[] known, long lowByte) {
        int code = (int) (lowByte & 0xff);
        return known[code < known.length ? code : 0];
    }
}
