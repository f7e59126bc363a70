package dev.brace.app.simulator.fault;

import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;

import dev.brace.app.simulator.fault.Fault.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a source and its outlet, and brings on the faults as their times come. One at a time, the first
 * given.
 */
public final class FaultInjector implements SampleSink, AutoCloseable {
    private static final double FLICKER_S = 0.1;

    /** A published stream. */
    public interface Line extends SampleSink {
        default void withdraw() {}
    }

    private final StreamSpec spec;
    private final List<Fault> faults;
    private final SplittableRandom random;
    private final Function<StreamSpec, Line> publish;
    private final List<Line> lines = new ArrayList<>();
    private final SampleSink out = (timeS, values) -> lines.forEach(line -> line.push(timeS, values));
    private @Nullable ActiveFault strike;
    private double zeroS = Double.NaN;

    /** Publishes the stream at once. Faults for sensors that it does not carry are passed over. */
    public FaultInjector(StreamSpec spec, List<Fault> faults, long seed, Function<StreamSpec, Line> publish) {
        this.spec = spec;
        this.faults = faults.stream()
                .filter(f -> f.sensors().stream().anyMatch(s -> spec.channelsOf(s).length > 0))
                .toList();
        this.publish = publish;
        random = new SplittableRandom(seed);
        lines.add(publish.apply(spec));
    }

    @Override
    public void push(double timeS, double[] values) {
        zeroS = Double.isNaN(zeroS) ? timeS : zeroS;
        double atS = timeS - zeroS;
        if (strike != null && atS >= strike.fault.toS()) {
            end(strike);
        }
        for (int i = 0; strike == null && i < faults.size(); i++) {
            if (atS >= faults.get(i).fromS() && atS < faults.get(i).toS()) {
                begin(new ActiveFault(faults.get(i), spec, random, timeS));
            }
        }
        if (strike == null) {
            out.push(timeS, values);
            return;
        }
        if (strike.fault.kind() == Kind.VANISH) {
            keep((long) (atS / FLICKER_S) % 2, spec);
        }
        strike.push(timeS, values, out);
    }

    @Override
    public void close() {
        keep(0, spec);
    }

    private void begin(ActiveFault begun) {
        strike = begun;
        Kind kind = begun.fault.kind();
        if (kind.restarts()) {
            close();
        }
        keep(kind == Kind.CRASH ? 0 : kind == Kind.TWIN ? 2 : 1, begun.spec());
    }

    private void end(ActiveFault ended) {
        ended.finish(out);
        strike = null;
        if (ended.fault.kind().restarts()) {
            close();
        }
        keep(1, spec);
    }

    /** Publishes or withdraws until so many copies of the stream are on offer. */
    private void keep(long count, StreamSpec described) {
        while (lines.size() > count) {
            lines.remove(lines.size() - 1).withdraw();
        }
        while (lines.size() < count) {
            lines.add(publish.apply(described));
        }
    }
}
