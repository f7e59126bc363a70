package dev.brace.app.simulator.fault;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.ForwardingRecording;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.List;
import java.util.stream.Stream;

/**
 * Wraps a recording, and injects faults into its values as they are read. The values are those that a {@link
 * FaultInjectingLsl} with the same seed publishes. Closing it closes the wrapped recording.
 */
public final class FaultyRecording extends ForwardingRecording {
    private final List<Fault> faults;
    private final long seed;

    public FaultyRecording(Recording original, List<Fault> faults, long seed) {
        super(original);
        this.faults = List.copyOf(faults);
        this.seed = seed;
        for (Fault fault : faults) {
            if (!fault.kind().changesOnlyValues()) {
                throw new BadInputException("--fault " + fault.kind().id()
                        + " acts on live streams. Leave out --out, and save them with 'brace record'.");
            }
        }
        for (StreamSpec spec : original.streams()) {
            // A fault that does not fit its stream is refused now, before any file is created.
            new FaultInjector(spec, faults, seed, described -> (timeS, values) -> {}).close();
        }
    }

    /** Wraps a recording with faults that are written as for {@code --fault}, and with the seed that the flag uses. */
    public static FaultyRecording of(Recording original, String... faults) {
        return of(original, Stream.of(faults).map(Fault::parse).toList());
    }

    public static FaultyRecording of(Recording original, List<Fault> faults) {
        return new FaultyRecording(original, faults, 1);
    }

    @Override
    public SampleCursor samples(int stream) {
        SampleCursor cursor = original.samples(stream);
        StreamSpec spec = streams().get(stream);
        double[] faulty = new double[spec.channels().size()];
        FaultInjector injector = new FaultInjector(
                spec,
                faults,
                seed,
                described -> (timeS, values) -> System.arraycopy(values, 0, faulty, 0, faulty.length));
        return new SampleCursor() {
            @Override
            public boolean next() {
                boolean found = cursor.next();
                if (found) {
                    injector.push(cursor.timeS(), cursor.values());
                }
                return found;
            }

            @Override
            public double timeS() {
                return cursor.timeS();
            }

            @Override
            public double[] values() {
                return faulty;
            }
        };
    }
}
