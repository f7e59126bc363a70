package dev.brace.model.detector.rule;

import dev.brace.dsp.filter.FilterSpec;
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
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Cuts the EEG into strides at the heel strikes on the first belt. Its two pipelines are pushed from one thread, where
 * they do not allocate. Either may lag the other by up to a stride without changing the result.
 */
public final class StrideSegmenter {
    /** No EEG is this large, so an electrode has popped. */
    public static final double POP_UV = 500;

    public static final double TOP_HZ = 70;

    /** The filters keep the band in which states are classified, and remove mains hum. */
    public static final List<FilterSpec> FILTERS =
            List.of(FilterSpec.bandPass(4, 1, TOP_HZ), FilterSpec.notch(50), FilterSpec.notch(60));

    private static final int EEG_RATE_HZ = 250;
    private static final int FORCE_RATE_HZ = 100;
    private static final double MAX_LAG_S = 2;

    /** A common average of fewer channels would remove most of each channel's signal. */
    private static final int MIN_CHANNELS_TO_AVERAGE = 3;

    /** Receives the segmenter's output on the thread that pushes the samples. */
    @FunctionalInterface
    public interface Sink {
        /** Receives one stride. The array is reused. */
        void cycle(double fromS, double toS, double[][] byChannel);

        /**
         * This is called after each valid sample of the EEG (input 0) or the force (input 1). Returns whether a
         * decision was made.
         */
        default boolean step(int input, double timeS, InputFault fault) {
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

    /** This and {@code fromS} bound the stride whose EEG has not all arrived yet. It is NaN if there is none. */
    private double toS = Double.NaN;

    private double fromS;

    public StrideSegmenter(List<String> eegLabels, Sink sink) {
        this.sink = sink;
        List<Channel> channels =
                eegLabels.stream().map(label -> new Channel(label, "EEG", "")).toList();
        eeg = new ChannelSelection(
                Sensor.EEG, "EEG", false, channels, channels.size() >= MIN_CHANNELS_TO_AVERAGE, FILTERS);
        cycles = new GaitCycleBuffer(channels.size(), (int) ((StrideValidator.MAX_STRIDE_S + MAX_LAG_S) * EEG_RATE_HZ));
        points = new double[channels.size()][GaitCycleBuffer.POINTS];
    }

    public List<InputRequirement> requirements(float threshold) {
        return List.of(
                new InputRequirement(
                        Sensor.EEG, eeg.stream(), AlertKind.INSTABILITY, threshold, eeg::find, this::connectEeg),
                new InputRequirement(
                        Sensor.FORCE,
                        "Fz",
                        AlertKind.INSTABILITY,
                        threshold,
                        StrideSegmenter::findForce,
                        this::connectForce));
    }

    private static OptionalInt findForce(List<StreamSpec> streams) {
        OptionalInt found = VerticalForceChannels.findStream(streams);
        // This call refuses a sample rate that is out of range.
        found.ifPresent(index -> force(streams.get(index)).positions(streams.get(index)));
        return found;
    }

    /** Every belt is read, because one alone may rest at a constant value and so look dead. */
    private static ChannelSelection force(StreamSpec stream) {
        List<Channel> belts = Arrays.stream(VerticalForceChannels.indicesIn(stream))
                .mapToObj(stream.channels()::get)
                .toList();
        return new ChannelSelection(Sensor.FORCE, stream.name(), false, belts, false, List.of());
    }

    private InputPipeline connectEeg(StreamSpec stream) {
        InputFault fault = new InputFault(eeg.channels());
        return new InputPipeline(eeg, stream, EEG_RATE_HZ, fault, (timeS, values, unfiltered, samplesSinceReset) -> {
            if (samplesSinceReset < EEG_RATE_HZ || !isWithinEegRange(values)) {
                cycles.restart();
            } else {
                cycles.push(timeS, values);
                cutIfReady();
            }
            return samplesSinceReset == EEG_RATE_HZ && sink.step(0, timeS, fault);
        });
    }

    private InputPipeline connectForce(StreamSpec stream) {
        ChannelSelection source = force(stream);
        InputFault fault = new InputFault(source.channels());
        return new InputPipeline(
                source, stream, FORCE_RATE_HZ, fault, (timeS, values, unfiltered, samplesSinceReset) -> {
                    if (samplesSinceReset == 0) {
                        strikes.restart();
                        lastStrikeS = Double.NaN;
                    }
                    double heelS = strikes.push(timeS, values[0]);
                    if (!Double.isNaN(heelS)) {
                        strike(heelS);
                    }
                    return samplesSinceReset == FORCE_RATE_HZ && sink.step(1, timeS, fault);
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
        if (cycles.hasReached(toS)) {
            if (cycles.extractCycle(fromS, toS, points)) {
                sink.cycle(fromS, toS, points);
            }
            toS = Double.NaN;
        }
    }

    private static boolean isWithinEegRange(double[] valuesUv) {
        for (double valueUv : valuesUv) {
            if (Math.abs(valueUv) > POP_UV) {
                return false;
            }
        }
        return true;
    }
}
