package dev.brace.app.simulator.fault;

import dev.brace.app.simulator.fault.Fault.Kind;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Simulates electrodes that are bridged or swapped. */
final class WiringFault implements SensorFault {
    private final Fault fault;
    private final int[] channels;

    WiringFault(Fault fault, StreamSpec spec, SplittableRandom random) {
        this.fault = fault;
        int[] cap = spec.channelsOf(Sensor.EEG);
        channels = fault.parts().isEmpty()
                ? random.ints(0, cap.length)
                        .distinct()
                        .limit(Math.min(2, cap.length))
                        .map(i -> cap[i])
                        .toArray()
                : ElectrodeFault.namedChannels(fault, spec);
        if (channels.length < 2) {
            throw new BadInputException("'" + fault.kind().id() + "' needs two or more electrodes, as in "
                    + fault.kind().id() + ":Cz,C3.");
        }
    }

    @Override
    public void apply(double elapsedS, double[] values) {
        if (fault.isActiveAt(elapsedS)) {
            double[] healthy =
                    Arrays.stream(channels).mapToDouble(c -> values[c]).toArray();
            double mean = Arrays.stream(healthy).sum() / healthy.length;
            for (int i = 0; i < channels.length; i++) {
                values[channels[i]] = fault.kind() == Kind.BRIDGE ? mean : healthy[channels.length - 1 - i];
            }
        }
    }
}
