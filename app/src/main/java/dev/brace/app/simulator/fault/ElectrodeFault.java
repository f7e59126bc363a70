package dev.brace.app.simulator.fault;

import dev.brace.app.simulator.LowPassNoise;
import dev.brace.app.simulator.fault.Fault.Kind;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Simulates electrodes that are loose, dead, noisy or drifting. */
final class ElectrodeFault implements SensorFault {
    private static final double DRIFT_HZ = 2;
    private static final double SWEAT_HZ = 0.1;
    private static final double POPS_PER_S = 1;
    private static final double POP_DECAY_S = 0.1;
    /** Pops of this RMS height have an RMS of 1 over time, by Campbell's theorem. */
    private static final double POP_HEIGHT = Math.sqrt(2 / (POPS_PER_S * POP_DECAY_S));

    private final Fault fault;
    private final SplittableRandom random;
    private final double rateHz;
    private final Electrode[] electrodes;

    ElectrodeFault(Fault fault, StreamSpec spec, SplittableRandom random) {
        this.fault = fault;
        this.random = random;
        // A stream with an irregular rate states a rate of 0.
        rateHz = Math.max(1, spec.rateHz());
        electrodes = Arrays.stream(affectedChannels(fault, spec, random))
                .mapToObj(c -> new Electrode(
                        c,
                        fault.size() / PhysicalQuantity.factor(spec.channels().get(c))))
                .toArray(Electrode[]::new);
    }

    @Override
    public void apply(double elapsedS, double[] values) {
        if (fault.isActiveAt(elapsedS)) {
            for (Electrode electrode : electrodes) {
                values[electrode.channel] = electrode.corrupt(values[electrode.channel]);
            }
        }
    }

    private static int[] affectedChannels(Fault fault, StreamSpec spec, SplittableRandom random) {
        int[] cap = spec.channelsOf(Sensor.EEG);
        if (fault.parts().isEmpty()) {
            return fault.kind() == Kind.CAP_NOISE || fault.kind() == Kind.SWEAT
                    ? cap
                    : new int[] {cap[random.nextInt(cap.length)]};
        }
        return namedChannels(fault, spec);
    }

    /** Returns the channels of the electrodes that the fault names, in its order. */
    static int[] namedChannels(Fault fault, StreamSpec spec) {
        int[] cap = spec.channelsOf(Sensor.EEG);
        return fault.parts().stream()
                .mapToInt(label -> Arrays.stream(cap)
                        .filter(c -> Labels.channelKey(spec.channels().get(c).label())
                                .equals(Labels.channelKey(label)))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException("'" + spec.name() + "' has no electrode '" + label
                                + "'. Choose from "
                                + Arrays.stream(cap)
                                        .mapToObj(c -> spec.channels().get(c).label())
                                        .collect(Collectors.joining(", "))
                                + ".")))
                .distinct()
                .toArray();
    }

    private final class Electrode {
        final int channel;
        private final double rms;
        private final LowPassNoise drift = new LowPassNoise(random, DRIFT_HZ, rateHz);
        private final LowPassNoise hiss = new LowPassNoise(random, 30, rateHz);
        private double pop;
        private double sweat;

        Electrode(int channel, double rms) {
            this.channel = channel;
            this.rms = rms;
        }

        double corrupt(double value) {
            return switch (fault.kind()) {
                case DEAD -> 0;
                case LOOSE -> value + rms * nextContactNoise();
                case SWEAT -> value + rms * nextSweat();
                default -> value + rms * hiss.next();
            };
        }

        /** Smoothing the contact's drift leaves little over 1 Hz. The factor restores an RMS of 1. */
        private double nextSweat() {
            sweat += (drift.next() - sweat) * Math.min(1, 2 * Math.PI * SWEAT_HZ / rateHz);
            return sweat * Math.sqrt((SWEAT_HZ + DRIFT_HZ) / SWEAT_HZ);
        }

        /** A loose contact drifts as it moves, and pops when it breaks. The shares of the power add up to 1. */
        private double nextContactNoise() {
            pop *= Math.exp(-1 / (POP_DECAY_S * rateHz));
            if (random.nextDouble() < POPS_PER_S / rateHz) {
                pop += POP_HEIGHT * random.nextGaussian();
            }
            return Math.sqrt(0.6) * drift.next() + Math.sqrt(0.2) * (pop + hiss.next());
        }
    }
}
