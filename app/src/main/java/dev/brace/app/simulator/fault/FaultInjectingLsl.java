package dev.brace.app.simulator.fault;

import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Wraps an LSL back end, and injects faults into its numeric outlets. Closing it closes the wrapped back end. */
public record FaultInjectingLsl(Lsl delegate, List<Fault> faults, long seed) implements Lsl {
    @Override
    public Outlet outlet(StreamInfo stream) {
        return faults.isEmpty() || stream.isMarkers() ? delegate.outlet(stream) : new FaultInjectingOutlet(stream);
    }

    @Override
    public double nowS() {
        return delegate.nowS();
    }

    @Override
    public List<StreamInfo> resolve(Duration wait) {
        return delegate.resolve(wait);
    }

    @Override
    public Inlet inlet(StreamInfo stream, InletListener listener) {
        return delegate.inlet(stream, listener);
    }

    @Override
    public void close() {
        delegate.close();
    }

    private record PublishedOutlet(Outlet outlet) implements FaultInjector.PublishedStream {
        @Override
        public void push(double timeS, double[] values) {
            outlet.push(timeS, values);
        }

        @Override
        public void withdraw() {
            outlet.close();
        }
    }

    private final class FaultInjectingOutlet implements Outlet {
        private final FaultInjector injector;
        private @Nullable Outlet latestOutlet;

        FaultInjectingOutlet(StreamInfo stream) {
            injector = new FaultInjector(stream.spec(), faults, seed, spec -> {
                Outlet outlet = delegate.outlet(StreamInfo.of(spec, stream.format(), stream.sourceId()));
                latestOutlet = outlet;
                return new PublishedOutlet(outlet);
            });
        }

        @Override
        public StreamInfo info() {
            return Objects.requireNonNull(latestOutlet).info();
        }

        @Override
        public void push(double timeS, double[] values) {
            injector.push(timeS, values);
        }

        @Override
        public void pushMarker(double timeS, String... texts) {
            throw new IllegalStateException("a numeric stream takes no markers");
        }

        @Override
        public boolean awaitConsumer(Duration wait) {
            return Objects.requireNonNull(latestOutlet).awaitConsumer(wait);
        }

        @Override
        public void close() {
            injector.close();
        }
    }
}
