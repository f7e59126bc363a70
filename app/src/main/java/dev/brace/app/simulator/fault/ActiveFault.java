package dev.brace.app.simulator.fault;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;

import dev.brace.app.simulator.fault.Fault.Kind;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** One fault at work on one stream: what it does to the stream's description, its stamps and its values. */
final class ActiveFault {
    private static final double JUMP_S = 5;
    private static final double LAG_S = 0.065;
    private static final double LONGEST_BUNCH_S = 0.1;
    private static final double RAIL = 187_500;

    private record Sample(double timeS, double[] values) {}

    final Fault fault;
    private final StreamSpec spec;
    private final SplittableRandom random;
    private final int channel;
    private final double pop;
    private final double unixS;
    private final ArrayDeque<Sample> held = new ArrayDeque<>();
    private int bunch;
    private long count;

    ActiveFault(Fault fault, StreamSpec spec, SplittableRandom random, double nowS) {
        this.fault = fault;
        this.spec = spec;
        this.random = random;
        channel = random.nextInt(spec.channels().size());
        pop = (random.nextBoolean() ? 200 : -200) * Math.pow(25, random.nextDouble());
        unixS = System.currentTimeMillis() / 1e3 - nowS;
        bunch = nextBunch();
    }

    /** How the stream describes itself meanwhile. */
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

    /** Passes a sample on, damaged, late or not at all. */
    void push(double timeS, double[] original, SampleSink sink) {
        double[] values = damaged(original, count++ / spec.rateHz());
        switch (fault.kind()) {
            case SILENCE, CRASH, VANISH -> {}
            case JUMP -> sink.push(timeS + JUMP_S, values);
            case JUMP_BACK -> sink.push(timeS - JUMP_S, values);
            case UNIX_TIME -> sink.push(timeS + unixS, values);
            case STALL, BUNCH, LAG -> hold(timeS, values, sink);
            default -> {
                for (int i = copies(); i > 0; i--) {
                    sink.push(timeS, values);
                }
            }
        }
    }

    /** Sends what was held back. */
    void finish(SampleSink sink) {
        held.forEach(sample -> sink.push(sample.timeS, sample.values));
        held.clear();
    }

    private int copies() {
        if (fault.kind() == Kind.LOSS) {
            return random.nextDouble() < 0.3 ? 0 : 1;
        }
        return fault.kind() == Kind.DRIFT && count % (1_000_000 / 12) == 0 ? 2 : 1;
    }

    private void hold(double timeS, double[] values, SampleSink sink) {
        held.add(new Sample(timeS, values));
        if (fault.kind() == Kind.BUNCH && held.size() == bunch) {
            held.forEach(sample -> sink.push(timeS, sample.values));
            held.clear();
            bunch = nextBunch();
        }
        while (fault.kind() == Kind.LAG && held.element().timeS <= timeS - LAG_S) {
            Sample due = held.remove();
            sink.push(due.timeS, due.values);
        }
    }

    private int nextBunch() {
        return (int) Math.max(1, Math.min(random.nextInt(10, 51), LONGEST_BUNCH_S * spec.rateHz()));
    }

    private double[] damaged(double[] original, double ageS) {
        double[] values = Arrays.copyOf(original, original.length - (fault.kind() == Kind.RELAYOUT ? 1 : 0));
        switch (fault.kind()) {
            case OFFSET -> Arrays.setAll(values, c -> values[c] - 160_000);
            case FLAT -> Arrays.setAll(values, c -> c % 2 == 1 ? 0 : values[c]);
            case VOLTS -> Arrays.setAll(values, c -> values[c] / 1e6);
            case COUNTS -> Arrays.setAll(values, c -> Math.rint(values[c] * 20));
            case RAIL -> values[channel] = RAIL;
            case POP -> values[channel] += pop * Math.exp(-ageS / 0.1);
            case NOISE -> values[channel] += 300 * random.nextGaussian();
            case NAN -> values[channel] = Double.NaN;
            default -> {}
        }
        return values;
    }
}
