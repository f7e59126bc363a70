package dev.brace.app.simulator.fault;

import dev.brace.dsp.signal.StreamSpec;
import java.util.SplittableRandom;

/** Changes the values of a stream whose source still works. Any number of these faults can act at once. */
interface SensorFault {
    static SensorFault of(Fault fault, StreamSpec spec, SplittableRandom random) {
        return switch (fault.kind()) {
            case BRIDGE, SWAP -> new WiringFault(fault, spec, random);
            case FALL_OFF, TURN, SCALE -> new ImuFault(fault, spec, random);
            default -> new ElectrodeFault(fault, spec, random);
        };
    }

    /** Changes a sample in place if the fault is active. Call it once for each sample, in order. */
    void apply(double elapsedS, double[] values);
}
