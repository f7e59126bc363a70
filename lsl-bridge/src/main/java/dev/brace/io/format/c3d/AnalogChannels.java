package dev.brace.io.format.c3d;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.RecordingBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Describes the analog channels of a C3D file, and scales their stored numbers to physical values. */
final class AnalogChannels {
    private static final int PLATE_CHANNELS = 6;
    /** Gives the role of each channel for plate types 1 to 4: F is a force, M a moment and P a position. */
    private static final List<String> ROLES_BY_PLATE_TYPE = List.of("FFFPPM", "FFFMMM", "FFFFFFFF", "FFFMMM");

    private static final int TYPE_WITH_MATRIX = 4;
    private static final int MAX_SIGNED_OFFSET = 1 << 14;

    /**
     * Holds a plate whose six outputs must be multiplied by a calibration matrix, which is stored in column-major
     * order.
     */
    private record PlateCalibration(int[] channels, double[] matrix) {}

    private final List<Channel> channels = new ArrayList<>();
    private final List<PlateCalibration> calibrations = new ArrayList<>();
    private final double[] offsets;
    private final double[] gains;
    private final boolean unsigned;

    AnalogChannels(ParameterSection parameters, int count, RecordingBuilder contents) {

        double[] scales = parameters.numbers("ANALOG:SCALE");
        double generalScale = parameters.number("ANALOG:GEN_SCALE", 1);
        offsets = Arrays.copyOf(parameters.numbers("ANALOG:OFFSET"), count);
        // Older files do not state their format, but only an unsigned converter has its zero in the middle of the
        // range.
        unsigned = ParameterSection.textAt(parameters.texts("ANALOG:FORMAT"), 0).equalsIgnoreCase("UNSIGNED")
                || Arrays.stream(offsets).anyMatch(offset -> Math.abs(offset) > MAX_SIGNED_OFFSET);
        gains = new double[count];
        if (scales.length < count) {
            contents.warn("some analog channels have no scale; their values are left unscaled.");
        }
        List<String> labels = parameters.texts("ANALOG:LABELS");
        List<String> units = parameters.texts("ANALOG:UNITS");
        for (int i = 0; i < count; i++) {
            offsets[i] = unsigned ? ParameterSection.unsigned(offsets[i]) : offsets[i];
            gains[i] = generalScale * (i < scales.length ? scales[i] : 1);
            String label = ParameterSection.textAt(labels, i);
            channels.add(channel(label.isEmpty() ? "Ch" + (i + 1) : label, ParameterSection.textAt(units, i)));
        }
        findPlates(parameters, contents);
    }

    /** Most analog inputs are in volts, whatever is wired to them, so here that unit alone does not mean EEG. */
    private static Channel channel(String label, String unit) {
        boolean unknownVoltage = measures(unit, PhysicalQuantity.VOLTAGE)
                && new StreamSpec("", "", 0, List.of(new Channel(label, "", "")))
                        .sensors()
                        .get(0)
                        .isEmpty();
        return new Channel(label, unknownVoltage ? "Analog" : "", unit);
    }

    private void findPlates(ParameterSection parameters, RecordingBuilder contents) {
        double[] types = parameters.numbers("FORCE_PLATFORM:TYPE");
        double[] numbers = parameters.numbers("FORCE_PLATFORM:CHANNEL");
        double[] matrices = parameters.numbers("FORCE_PLATFORM:CAL_MATRIX");
        int rows = parameters.firstDimension("FORCE_PLATFORM:CHANNEL");
        String lengthUnit = ParameterSection.textAt(parameters.texts("POINT:UNITS"), 0);
        double plates = Math.min(parameters.number("FORCE_PLATFORM:USED", 0), types.length);
        for (int plate = 0; plate < plates; plate++) {
            int type = (int) types[plate];
            String roles = type >= 1 && type <= ROLES_BY_PLATE_TYPE.size() ? ROLES_BY_PLATE_TYPE.get(type - 1) : "";
            int[] plateChannels = Arrays.stream(numbers)
                    .skip((long) plate * rows)
                    .limit(Math.min(rows, roles.length()))
                    .mapToInt(number -> (int) number - 1)
                    .filter(index -> index >= 0 && index < channels.size())
                    .toArray();
            int cells = PLATE_CHANNELS * PLATE_CHANNELS;
            boolean mixed = type == TYPE_WITH_MATRIX;
            if (roles.isEmpty()
                    || plateChannels.length < roles.length()
                    || (mixed && matrices.length < (plate + 1) * cells)) {
                contents.warn("force plate " + (plate + 1) + " is not a fully described one of types 1 to 4, so its "
                        + "channels are as the file labels them.");
                continue;
            }
            if (mixed) {
                calibrations.add(new PlateCalibration(
                        plateChannels, Arrays.copyOfRange(matrices, plate * cells, (plate + 1) * cells)));
            }
            for (int i = 0; i < plateChannels.length; i++) {
                Channel stated = channels.get(plateChannels[i]);
                channels.set(
                        plateChannels[i],
                        plateChannel(stated, roles.charAt(i), lengthUnit.isEmpty() ? "mm" : lengthUnit));
            }
        }
    }

    /** A plate's scales give newtons and the motion-capture unit of length, even where its channels still say volts. */
    private static Channel plateChannel(Channel stated, char role, String lengthUnit) {
        String unit = stated.unit();
        return switch (role) {
            case 'F' -> new Channel(stated.label(), "Force", measures(unit, PhysicalQuantity.FORCE) ? unit : "N");
            case 'M' ->
                new Channel(
                        stated.label(), "Moment", measures(unit, PhysicalQuantity.MOMENT) ? unit : "N" + lengthUnit);
            default -> new Channel(stated.label(), "Position", lengthUnit);
        };
    }

    private static boolean measures(String unit, PhysicalQuantity quantity) {
        return PhysicalQuantity.parse(unit)
                .filter(found -> found.quantity() == quantity)
                .isPresent();
    }

    List<Channel> channels() {
        return channels;
    }

    boolean unsigned() {
        return unsigned;
    }

    /** Turns one sample's stored numbers into values, in place. */
    void calibrate(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - offsets[i]) * gains[i];
        }
        for (PlateCalibration calibration : calibrations) {
            double[] mixed = new double[PLATE_CHANNELS];
            for (int cell = 0; cell < calibration.matrix.length; cell++) {
                mixed[cell % PLATE_CHANNELS] +=
                        calibration.matrix[cell] * values[calibration.channels[cell / PLATE_CHANNELS]];
            }
            for (int i = 0; i < PLATE_CHANNELS; i++) {
                values[calibration.channels[i]] = mixed[i];
            }
        }
    }
}
