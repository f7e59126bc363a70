package dev.brace.dsp.scalp;

import dev.brace.dsp.signal.Labels;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Computes the positions of the 10-20 system and its extensions on a spherical head, from the labels. */
public final class ElectrodePositions {
    /** One step is a tenth of the way from nasion to inion. */
    private static final double STEP_DEGREES = 22.5;

    private static final Pattern LABEL = Pattern.compile("([a-z]+?)(z|10|[1-9])(h?)");

    /** The rows run from front to back in half steps, with C in the middle. */
    private static final List<String> ROWS = List.of(
            "fp", "afp", "af", "aff", "f", "ffc", "fc", "fcc", "c", "ccp", "cp", "cpp", "p", "ppo", "po", "poo", "o");

    private static final Map<String, String> EAR_ALIASES = Map.of("m1", "tp9", "m2", "tp10", "a1", "t9", "a2", "t10");

    private ElectrodePositions() {}

    /** Returns the position, or empty for a label that names no scalp position. */
    public static Optional<ScalpPosition> of(String label) {
        String key = Labels.channelKey(label);
        Matcher parts = LABEL.matcher(EAR_ALIASES.getOrDefault(key, key));
        if (!parts.matches()) {
            return Optional.empty();
        }
        int number = parts.group(2).equals("z") ? 0 : Integer.parseInt(parts.group(2));
        int side = number % 2 == 0 ? 1 : -1;
        double steps = Math.ceil(number / 2.0) - (parts.group(3).isEmpty() ? 0 : 0.5);
        if (parts.group(1).equals("i")) {
            return Optional.of(ScalpPosition.fromAngles(5 * STEP_DEGREES, 180 - 18 * side * steps));
        }
        int index = ROWS.indexOf(parts.group(1).replace('t', 'c'));
        if (index < 0) {
            return Optional.empty();
        }
        double row = (index - ROWS.indexOf("c")) / 2.0;
        // Fp1 and O1 are the ends of their rows, as F7 is the end of its row.
        ScalpPosition right =
                onRightHemisphere(row, Math.abs(row) == 4 && number <= 2 ? 4 * steps : Math.abs(row) == 4 ? 5 : steps);
        return Optional.of(new ScalpPosition(side * right.x(), right.y(), right.z()));
    }

    /**
     * A row is an arc in four equal steps from the midline to the ring of Fpz, T8 and Oz. Beyond the ring it runs
     * straight down.
     */
    private static ScalpPosition onRightHemisphere(double row, double steps) {
        double azimuthDegrees = 90 + 18 * row;
        if (steps >= 4) {
            return ScalpPosition.fromAngles(steps * STEP_DEGREES, azimuthDegrees);
        }
        ScalpPosition middle = ScalpPosition.fromAngles(-row * STEP_DEGREES, 0);
        ScalpPosition end = ScalpPosition.fromAngles(90, azimuthDegrees);
        double dy = end.y() - middle.y();
        double dz = end.z() - middle.z();
        double depth = Math.hypot(dy, dz);
        double half = Math.atan2(depth, end.x());
        double radius = depth / (1 - Math.cos(2 * half));
        double angle = 2 * half * steps / 4;
        double along = radius * (1 - Math.cos(angle)) / depth;
        return new ScalpPosition(radius * Math.sin(angle), middle.y() + along * dy, middle.z() + along * dz);
    }
}
