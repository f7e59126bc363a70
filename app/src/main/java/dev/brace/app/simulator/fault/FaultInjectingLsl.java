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

/** An LSL whose numeric outlets suffer faults. Closing it closes the real one. */
public record FaultInjectingLsl(Lsl real, List<Fault> faults, long seed) implements Lsl {
    @Override
    public Outlet outlet(StreamInfo stream) {
        return faults.isEmpty() || stream.isMarkers() ? real.outlet(stream) : new FaultyOutlet(stream);
    }

    @Override
    public double nowS() {
        return real.nowS();
    }

    @Override
    public List<StreamInfo> resolve(Duration wait) {
        return real.resolve(wait);
    }

    @Override
    public Inlet inlet(StreamInfo stream, InletListener listener) {
        return real.inlet(stream, listener);
    }

    @Override
    public void close() {
        real.close();
    }

    private record Published(Outlet outlet) implements FaultInjector.Line {
        @Override
        public void push(double timeS, double[] values) {
            outlet.push(timeS, values);
        }

        @Override
        public void withdraw() {
            outlet.close();
        }
    }

    private final class FaultyOutlet implements Outlet {
        private final FaultInjector saboteur;
        private @Nullable Outlet newest;

        FaultyOutlet(StreamInfo stream) {
            saboteur = new FaultInjector(stream.spec(), faults, seed, spec -> {
                Outlet outlet = real.outlet(StreamInfo.of(spec, stream.format(), stream.sourceId()));
                newest = outlet;
                return new Published(outlet);
            });
        }

        @Override
        public StreamInfo info() {
            return Objects.requireNonNull(newest).info();
        }

        @Override
        public void push(double timeS, double[] values) {
            saboteur.push(timeS, values);
        }

        @Override
        public void pushMarker(double timeS, String... texts) {
            throw new IllegalStateException("a numeric stream takes no markers");
        }

        @Override
        public boolean awaitConsumer(Duration wait) {
            return Objects.requireNonNull(newest).awaitConsumer(wait);
        }

        @Override
        public void close() {
            saboteur.close();
        }
    }
}
