package dev.brace.model.detector.rule;

import dev.brace.dsp.gait.ForceStrikeDetector;
import dev.brace.dsp.gait.GaitCycleBuffer;
import dev.brace.dsp.gait.HeelStrikeDetector;
import dev.brace.dsp.gait.StrideValidator;
import dev.brace.dsp.gait.VerticalForceChannels;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.AlertKind;
import dev.brace.model.ChannelSelection;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.study.gait.RecordedStrides;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Cuts the EEG at the heel strikes on the first belt. Its two feeds are pushed from one thread, where they do not
 * allocate. Either may lag the other by up to a stride without changing a cycle.
 */
public final class StrideSegmenter {
    /** No brain gives this, so an electrode has popped. */
    public static final double POP_UV = 500;

    private static final int EEG_RATE_HZ = 250;
    private static final int FORCE_RATE_HZ = 100;
    private static final double MOST_LAG_S = 2;

    /** An average of fewer would take away most of each. */
    private static final int FEWEST_TO_AVERAGE = 3;

    /** Takes what comes of the samples, on their thread. */
    @FunctionalInterface
    public interface Sink {
        /** The array is reused. */
        void cycle(double fromS, double toS, double[][] byChannel);

        /** Follows each sound step of the EEG, input 0, and of the force, input 1. Says whether it decided on it. */
        default boolean step(int input, double timeS, InputFault findings) {
            return true;
        }
    }

    private final ChannelSelection eeg;
    private final Sink sink;
    private final GaitCycleBuffer cycles;
    private final double[][] points;
    private final HeelStrikeDetector strikes = new ForceStrikeDetector();
    private final StrideValidator check = new StrideValidator();
    private double lastStrikeS = Double.NaN;

    /** With the next, the stride that awaits its EEG; NaN for none. */
    private double toS = Double.NaN;

    private double fromS;

    public StrideSegmenter(List<String> eegLabels, Sink sink) {
        this.sink = sink;
        List<Channel> channels =
                eegLabels.stream().map(label -> new Channel(label, "EEG", "")).toList();
        eeg = new ChannelSelection(Sensor.EEG, "EEG", false, channels, channels.size() >= FEWEST_TO_AVERAGE, RecordedStrides.FILTERS);
        cycles = new GaitCycleBuffer(channels.size(), (int) ((StrideValidator.LONGEST_S + MOST_LAG_S) * EEG_RATE_HZ));
        points = new double[channels.size()][GaitCycleBuffer.POINTS];
    }

    public List<InputRequirement> posts(float threshold) {
        return List.of(
                new InputRequirement(Sensor.EEG, eeg.stream(), AlertKind.INSTABILITY, threshold, eeg::find, this::connectEeg),
                new InputRequirement(Sensor.FORCE, "Fz", AlertKind.INSTABILITY, threshold, StrideSegmenter::findForce, this::connectForce));
    }

    private static OptionalInt findForce(List<StreamSpec> streams) {
        OptionalInt found = VerticalForceChannels.find(streams);
        // Refuses a rate that will not do.
        found.ifPresent(index -> force(streams.get(index)).positions(streams.get(index)));
        return found;
    }

    /** Every belt is read, because one alone may rest at a constant value and so look dead. */
    private static ChannelSelection force(StreamSpec stream) {
        List<Channel> belts = Arrays.stream(VerticalForceChannels.in(stream))
                .mapToObj(stream.channels()::get)
                .toList();
        return new ChannelSelection(Sensor.FORCE, stream.name(), false, belts, false, List.of());
    }

    private InputPipeline connectEeg(StreamSpec stream) {
        InputFault findings = new InputFault(eeg.channels());
        return new InputPipeline(eeg, stream, EEG_RATE_HZ, findings, (timeS, values, age) -> {
            if (age < EEG_RATE_HZ || !isBrainSized(values)) {
                cycles.restart();
            } else {
                cycles.push(timeS, values);
                cutIfReady();
            }
            return age == EEG_RATE_HZ && sink.step(0, timeS, findings);
        });
    }

    private InputPipeline connectForce(StreamSpec stream) {
        ChannelSelection source = force(stream);
        InputFault findings = new InputFault(source.channels());
        return new InputPipeline(source, stream, FORCE_RATE_HZ, findings, (timeS, values, age) -> {
            if (age == 0) {
                strikes.restart();
                lastStrikeS = Double.NaN;
            }
            double heelS = strikes.push(timeS, values[0]);
            if (!Double.isNaN(heelS)) {
                strike(heelS);
            }
            return age == FORCE_RATE_HZ && sink.step(1, timeS, findings);
        });
    }

    private void strike(double heelS) {
        if (check.accepts(heelS - lastStrikeS)) {
            fromS = lastStrikeS;
            toS = heelS;
            cutIfReady();
        }
        lastStrikeS = heelS;
    }

    private void cutIfReady() {
        if (cycles.reaches(toS)) {
            if (cycles.cut(fromS, toS, points)) {
                sink.cycle(fromS, toS, points);
            }
            toS = Double.NaN;
        }
    }

    private static boolean isBrainSized(double[] valuesUv) {
        for (double valueUv : valuesUv) {
            if (Math.abs(valueUv) > POP_UV) {
                return false;
            }
        }
        return true;
    }
}
