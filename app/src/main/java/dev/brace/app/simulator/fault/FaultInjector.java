package dev.brace.app.simulator.fault;

import dev.brace.app.simulator.fault.Fault.Kind;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sits between a source and its outlet, and injects each fault at its time. Sensor faults all act together, in the
 * order of the list. Of the others, only one is active at a time; if several are due, the first in the list wins.
 */
public final class FaultInjector implements SampleSink, AutoCloseable {
    private static final double VANISH_TOGGLE_S = 0.1;

    /** One published copy of the stream, which can be withdrawn. */
    public interface PublishedStream extends SampleSink {
        default void withdraw() {}
    }

    private final StreamSpec spec;
    private final List<Fault> faults = new ArrayList<>();
    private final List<SensorFault> sensorFaults = new ArrayList<>();
    private final SplittableRandom random;
    private final Function<StreamSpec, PublishedStream> publisher;
    private final List<PublishedStream> published = new ArrayList<>();
    private final SampleSink allPublished = (timeS, values) -> published.forEach(stream -> stream.push(timeS, values));
    private @Nullable ActiveFault activeFault;
    private double zeroS = Double.NaN;

    /** Publishes the stream at once. Faults for sensors that the stream does not carry are ignored. */
    public FaultInjector(
            StreamSpec spec, List<Fault> faults, long seed, Function<StreamSpec, PublishedStream> publisher) {
        this.spec = spec;
        // Sensor faults have their own random numbers, so that adding one leaves the other faults unchanged.
        SplittableRandom sensorRandom = new SplittableRandom(seed).split();
        for (Fault fault : faults) {
            if (fault.sensors().stream().allMatch(s -> spec.channelsOf(s).length == 0)) {
                continue;
            }
            if (fault.kind().isSensorFault()) {
                sensorFaults.add(SensorFault.of(fault, spec, sensorRandom.split()));
            } else {
                this.faults.add(fault);
            }
        }
        this.publisher = publisher;
        random = new SplittableRandom(seed);
        published.add(publisher.apply(spec));
    }

    @Override
    public void push(double timeS, double[] original) {
        zeroS = Double.isNaN(zeroS) ? timeS : zeroS;
        double elapsedS = timeS - zeroS;
        double[] values = sensorFaults.isEmpty() ? original : original.clone();
        for (SensorFault fault : sensorFaults) {
            fault.apply(elapsedS, values);
        }
        if (activeFault != null && elapsedS >= activeFault.fault.toS()) {
            endFault(activeFault);
        }
        for (int i = 0; activeFault == null && i < faults.size(); i++) {
            if (faults.get(i).isActiveAt(elapsedS)) {
                beginFault(new ActiveFault(faults.get(i), spec, random, timeS));
            }
        }
        if (activeFault == null) {
            allPublished.push(timeS, values);
            return;
        }
        if (activeFault.fault.kind() == Kind.VANISH) {
            setPublishedCount((long) (elapsedS / VANISH_TOGGLE_S) % 2, spec);
        }
        activeFault.push(timeS, values, allPublished);
    }

    @Override
    public void close() {
        setPublishedCount(0, spec);
    }

    private void beginFault(ActiveFault begun) {
        activeFault = begun;
        Kind kind = begun.fault.kind();
        if (kind.restartsStream()) {
            close();
        }
        setPublishedCount(kind == Kind.CRASH ? 0 : kind == Kind.TWIN ? 2 : 1, begun.spec());
    }

    private void endFault(ActiveFault ended) {
        ended.releaseHeldSamples(allPublished);
        activeFault = null;
        if (ended.fault.kind().restartsStream()) {
            close();
        }
        setPublishedCount(1, spec);
    }

    /** Publishes or withdraws copies of the stream until {@code count} are published. */
    private void setPublishedCount(long count, StreamSpec described) {
        while (published.size() > count) {
            published.remove(published.size() - 1).withdraw();
        }
        while (published.size() < count) {
            published.add(publisher.apply(described));
        }
    }
}
