package dev.brace.io.format.c3d;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.format.file.RecordingBuilder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What each analog channel is, and how its stored numbers become values. */
final class AnalogChannels {
    private static final int PLATE_CHANNELS = 6;
    /** Of a plate of type 1, 2, 3 and 4 in turn: a force, a moment or a position. */
    private static final List<String> PLATE_TYPES = List.of("FFFPPM", "FFFMMM", "FFFFFFFF", "FFFMMM");

    private static final int TYPE_WITH_MATRIX = 4;

    /** A plate whose six outputs must be mixed, by a matrix stored column after column. */
    private record Mixing(int[] channels, double[] matrix) {}

    private final List<Channel> channels = new ArrayList<>();
    private final List<Mixing> mixings = new ArrayList<>();
    private final double[] offsets;
    private final double[] gains;
    private final boolean unsigned;

    AnalogChannels(ParameterSection parameters, int count, RecordingBuilder contents) {
        unsigned = ParameterSection.at(parameters.texts("ANALOG:FORMAT"), 0).equalsIgnoreCase("UNSIGNED");
        double[] scales = parameters.numbers("ANALOG:SCALE");
        double general = parameters.number("ANALOG:GEN_SCALE", 1);
        offsets = Arrays.copyOf(parameters.numbers("ANALOG:OFFSET"), count);
        gains = new double[count];
        if (scales.length < count) {
            contents.warn("some analog channels have no scale; their values are left unscaled.");
        }
        List<String> labels = parameters.texts("ANALOG:LABELS");
        List<String> units = parameters.texts("ANALOG:UNITS");
        for (int i = 0; i < count; i++) {
            offsets[i] = unsigned ? ParameterSection.unsigned(offsets[i]) : offsets[i];
            gains[i] = general * (i < scales.length ? scales[i] : 1);
            String label = ParameterSection.at(labels, i);
            channels.add(channel(label.isEmpty() ? "Ch" + (i + 1) : label, ParameterSection.at(units, i)));
        }
        findPlates(parameters, contents);
    }

    /** Most inputs are in volts, whatever is wired to them, so here that unit alone does not mean EEG. */
    private static Channel channel(String label, String unit) {
        boolean unknownVoltage = measures(unit, PhysicalQuantity.VOLTAGE)
                && Sensor.of("", new Channel(label, "", "")).isEmpty();
        return new Channel(label, unknownVoltage ? "Analog" : "", unit);
    }

    private void findPlates(ParameterSection parameters, RecordingBuilder contents) {
        double[] types = parameters.numbers("FORCE_PLATFORM:TYPE");
        double[] numbers = parameters.numbers("FORCE_PLATFORM:CHANNEL");
        double[] matrices = parameters.numbers("FORCE_PLATFORM:CAL_MATRIX");
        int rows = parameters.rows("FORCE_PLATFORM:CHANNEL");
        String length = ParameterSection.at(parameters.texts("POINT:UNITS"), 0);
        double plates = Math.min(parameters.number("FORCE_PLATFORM:USED", 0), types.length);
        for (int plate = 0; plate < plates; plate++) {
            int type = (int) types[plate];
            String roles = type >= 1 && type <= PLATE_TYPES.size() ? PLATE_TYPES.get(type - 1) : "";
            int[] wired = Arrays.stream(numbers)
                    .skip((long) plate * rows)
                    .limit(Math.min(rows, roles.length()))
                    .mapToInt(number -> (int) number - 1)
                    .filter(index -> index >= 0 && index < channels.size())
                    .toArray();
            int cells = PLATE_CHANNELS * PLATE_CHANNELS;
            boolean mixed = type == TYPE_WITH_MATRIX;
            if (roles.isEmpty() || wired.length < roles.length() || (mixed && matrices.length < (plate + 1) * cells)) {
                contents.warn("force plate " + (plate + 1) + " is not a fully described one of types 1 to 4, so its "
                        + "channels are as the file labels them.");
                continue;
            }
            if (mixed) {
                mixings.add(new Mixing(wired, Arrays.copyOfRange(matrices, plate * cells, (plate + 1) * cells)));
            }
            for (int i = 0; i < wired.length; i++) {
                Channel stated = channels.get(wired[i]);
                channels.set(wired[i], ofPlate(stated, roles.charAt(i), length.isEmpty() ? "mm" : length));
            }
        }
    }

    /** A plate's scales give newtons and the markers' unit of length, even where its channels still say volts. */
    private static Channel ofPlate(Channel stated, char role, String length) {
        String unit = stated.unit();
        return switch (role) {
            case 'F' -> new Channel(stated.label(), "Force", measures(unit, PhysicalQuantity.FORCE) ? unit : "N");
            case 'M' -> new Channel(stated.label(), "Moment", measures(unit, PhysicalQuantity.MOMENT) ? unit : "N" + length);
            default -> new Channel(stated.label(), "Position", length);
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
        for (Mixing mixing : mixings) {
            double[] mixed = new double[PLATE_CHANNELS];
            for (int cell = 0; cell < mixing.matrix.length; cell++) {
                mixed[cell % PLATE_CHANNELS] += mixing.matrix[cell] * values[mixing.channels[cell / PLATE_CHANNELS]];
            }
            for (int i = 0; i < PLATE_CHANNELS; i++) {
                values[mixing.channels[i]] = mixed[i];
            }
        }
    }
}
