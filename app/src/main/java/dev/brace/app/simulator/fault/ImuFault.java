package dev.brace.app.simulator.fault;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Simulates an IMU that has fallen off, turned or changed its scale. Its channels must come in threes: x, y and z. */
final class ImuFault implements SensorFault {
    private static final double GRAVITY = 9.81;
    private static final double ACCELEROMETER_NOISE = 0.02;
    private static final double GYROSCOPE_NOISE = 0.2;

    private final Fault fault;
    private final SplittableRandom random;
    private final int[] channels;
    private final boolean[] measuresRotation;
    private final double[] unitFactors;
    /** Movement cancels out of these sums and gravity does not, so they show which way up the IMU was worn. */
    private final double[] wornSums;

    ImuFault(Fault fault, StreamSpec spec, SplittableRandom random) {
        this.fault = fault;
        this.random = random;
        channels = spec.channelsOf(Sensor.IMU);
        if (channels.length % 3 != 0 && fault.kind() != Fault.Kind.SCALE) {
            throw new BadInputException("'" + fault.kind().id() + "' needs IMU channels in threes (x, y and z), but '"
                    + spec.name() + "' has " + channels.length + ". Use another fault or recording.");
        }
        measuresRotation = new boolean[channels.length];
        unitFactors = new double[channels.length];
        wornSums = new double[channels.length];
        for (int i = 0; i < channels.length; i++) {
            Channel channel = spec.channels().get(channels[i]);
            unitFactors[i] = PhysicalQuantity.factor(channel);
            measuresRotation[i] = PhysicalQuantity.parse(channel.unit())
                    .map(unit -> unit.quantity() == PhysicalQuantity.ANGULAR_RATE)
                    .orElse(Labels.normalise(channel.type() + channel.label()).contains("gyr"));
        }
    }

    @Override
    public void apply(double elapsedS, double[] values) {
        if (elapsedS <= fault.fromS()) {
            Arrays.setAll(wornSums, i -> wornSums[i] + values[channels[i]]);
        }
        if (fault.isActiveAt(elapsedS)) {
            switch (fault.kind()) {
                case FALL_OFF -> lieStill(values);
                case TURN -> turn(values);
                default -> Arrays.stream(channels).forEach(c -> values[c] *= fault.size());
            }
        }
    }

    private void lieStill(double[] values) {
        for (int x = 0; x < channels.length; x += 3) {
            int wornUp = 0;
            for (int axis = 1; axis < 3; axis++) {
                wornUp = Math.abs(wornSums[x + axis]) > Math.abs(wornSums[x + wornUp]) ? axis : wornUp;
            }
            for (int i = x; i < x + 3; i++) {
                double value = measuresRotation[i]
                        ? GYROSCOPE_NOISE * random.nextGaussian()
                        : ACCELEROMETER_NOISE * random.nextGaussian() + (i - x == (wornUp + 1) % 3 ? GRAVITY : 0);
                values[channels[i]] = value / unitFactors[i];
            }
        }
    }

    /** The IMU turns about one axis, so every vector that it measures turns the other way. */
    private void turn(double[] values) {
        int axis = fault.parts().isEmpty() ? 2 : "xyz".indexOf(fault.parts().get(0));
        double cos = Math.cos(Math.toRadians(fault.size()));
        double sin = Math.sin(Math.toRadians(fault.size()));
        for (int x = 0; x < channels.length; x += 3) {
            int first = channels[x + (axis + 1) % 3];
            int second = channels[x + (axis + 2) % 3];
            double turned = cos * values[first] + sin * values[second];
            values[second] = cos * values[second] - sin * values[first];
            values[first] = turned;
        }
    }
}
