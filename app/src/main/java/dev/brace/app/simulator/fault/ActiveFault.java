package dev.brace.app.simulator.fault;

import dev.brace.app.simulator.fault.Fault.Kind;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Applies one fault to one stream, by changing the stream's description, its timestamps or its values. */
final class ActiveFault {
    private static final double JUMP_S = 5;
    private static final double LAG_S = 0.065;
    private static final double MAX_CHUNK_S = 0.1;
    private static final double REPEATED_S = 0.1;
    private static final double RAIL_VALUE = 187_500;

    private record Sample(double timeS, double[] values) {}

    final Fault fault;
    private final StreamSpec spec;
    private final SplittableRandom random;
    private final int channel;
    private final double popAmplitude;
    private final double unixOffsetS;
    private final ArrayDeque<Sample> heldSamples = new ArrayDeque<>();
    private final ArrayDeque<double[]> repeatedValues = new ArrayDeque<>();
    private int chunkSize;
    private long sampleCount;

    ActiveFault(Fault fault, StreamSpec spec, SplittableRandom random, double nowS) {
        this.fault = fault;
        this.spec = spec;
        this.random = random;
        channel = random.nextInt(spec.channels().size());
        popAmplitude = (random.nextBoolean() ? 200 : -200) * Math.pow(25, random.nextDouble());
        unixOffsetS = System.currentTimeMillis() / 1e3 - nowS;
        chunkSize = nextChunkSize();
    }

    /** Returns the description that the stream has during the fault. */
    StreamSpec spec() {
        List<Channel> channels = spec.channels();
        Function<String, List<Channel>> inUnit = unit -> channels.stream()
                .map(c -> new Channel(c.label(), c.type(), unit))
                .toList();
        return switch (fault.kind()) {
            case RELAYOUT ->
                new StreamSpec(spec.name(), spec.type(), spec.rateHz(), channels.subList(0, channels.size() - 1));
            case UNLABELLED ->
                new StreamSpec(
                        spec.name(), spec.type(), 0, Collections.nCopies(channels.size(), new Channel("", "", "")));
            case VOLTS -> new StreamSpec(spec.name(), spec.type(), spec.rateHz(), inUnit.apply("V"));
            case COUNTS -> new StreamSpec(spec.name(), spec.type(), spec.rateHz(), inUnit.apply("counts"));
            default -> spec;
        };
    }

    /** Passes a sample on, or corrupts, delays or drops it, as the fault requires. */
    void push(double timeS, double[] original, SampleSink sink) {
        double[] values = corruptValues(original, sampleCount++ / spec.rateHz());
        switch (fault.kind()) {
            case SILENCE, CRASH, VANISH -> {}
            case JUMP -> sink.push(timeS + JUMP_S, values);
            case JUMP_BACK -> sink.push(timeS - JUMP_S, values);
            case UNIX_TIME -> sink.push(timeS + unixOffsetS, values);
            case REPEAT -> sink.push(timeS, repeat(values));
            case STALL, BUNCH, LAG -> hold(timeS, values, sink);
            default -> {
                for (int i = copiesToSend(); i > 0; i--) {
                    sink.push(timeS, values);
                }
            }
        }
    }

    void releaseHeldSamples(SampleSink sink) {
        heldSamples.forEach(sample -> sink.push(sample.timeS, sample.values));
        heldSamples.clear();
    }

    private int copiesToSend() {
        if (fault.kind() == Kind.LOSS) {
            return random.nextDouble() < 0.3 ? 0 : 1;
        }
        return fault.kind() == Kind.DRIFT && sampleCount % (1_000_000 / 12) == 0 ? 2 : 1;
    }

    private void hold(double timeS, double[] values, SampleSink sink) {
        heldSamples.add(new Sample(timeS, values));
        if (fault.kind() == Kind.BUNCH && heldSamples.size() == chunkSize) {
            heldSamples.forEach(sample -> sink.push(timeS, sample.values));
            heldSamples.clear();
            chunkSize = nextChunkSize();
        }
        while (fault.kind() == Kind.LAG && heldSamples.element().timeS <= timeS - LAG_S) {
            Sample due = heldSamples.remove();
            sink.push(due.timeS, due.values);
        }
    }

    private double[] repeat(double[] values) {
        double[] sent = repeatedValues.size() < REPEATED_S * spec.rateHz() ? values : repeatedValues.remove();
        repeatedValues.add(sent);
        return sent.clone();
    }

    private int nextChunkSize() {
        return (int) Math.max(1, Math.min(random.nextInt(10, 51), MAX_CHUNK_S * spec.rateHz()));
    }

    private double[] corruptValues(double[] original, double sinceStartS) {
        double[] values = Arrays.copyOf(original, original.length - (fault.kind() == Kind.RELAYOUT ? 1 : 0));
        switch (fault.kind()) {
            case OFFSET -> Arrays.setAll(values, c -> values[c] - 160_000);
            case FLAT -> Arrays.setAll(values, c -> c % 2 == 1 ? 0 : values[c]);
            case VOLTS -> Arrays.setAll(values, c -> values[c] / 1e6);
            case COUNTS -> Arrays.setAll(values, c -> Math.rint(values[c] * 20));
            case RAIL -> values[channel] = RAIL_VALUE;
            case POP -> values[channel] += popAmplitude * Math.exp(-sinceStartS / 0.1);
            case NOISE -> values[channel] += 300 * random.nextGaussian();
            case NAN -> values[channel] = Double.NaN;
            default -> {}
        }
        return values;
    }
}
