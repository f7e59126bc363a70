package dev.brace.io.device;

import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** LSL on which an Xsens suit states its rate. Its stream connects a second late, once that has been measured. */
public final class RateMeasuringLsl implements Lsl {
    private final Lsl lsl;

    public RateMeasuringLsl(Lsl lsl) {
        this.lsl = lsl;
    }

    @Override
    public double nowS() {
        return lsl.nowS();
    }

    @Override
    public List<StreamInfo> resolve(Duration wait) {
        return lsl.resolve(wait);
    }

    @Override
    public Inlet inlet(StreamInfo stream, InletListener listener) {
        return lsl.inlet(stream, XsensMetadata.lacksRate(stream.spec()) ? new Gauging(listener) : listener);
    }

    @Override
    public Outlet outlet(StreamInfo stream) {
        return lsl.outlet(stream);
    }

    @Override
    public void close() {
        lsl.close();
    }

    private static final class Gauging implements InletListener {
        private final InletListener listener;
        private XsensRateEstimator gauge = new XsensRateEstimator();
        private @Nullable StreamInfo waiting;
        private @Nullable Runnable heldOffset;

        Gauging(InletListener listener) {
            this.listener = listener;
        }

        @Override
        public void connected(StreamInfo stream) {
            gauge = new XsensRateEstimator();
            heldOffset = null;
            waiting = XsensMetadata.lacksRate(stream.spec()) ? stream : null;
            if (waiting == null) {
                listener.connected(stream);
            }
        }

        @Override
        public void sample(double timeS, double[] values) {
            StreamInfo stream = waiting;
            if (stream == null) {
                listener.sample(timeS, values);
            } else {
                gauge.add(stream.spec(), timeS).ifPresent(gauged -> announce(stream, gauged));
            }
        }

        @Override
        public void endOfBatch() {
            if (waiting == null) {
                listener.endOfBatch();
            }
        }

        @Override
        public void clockOffset(double timeS, double offsetS) {
            if (waiting == null) {
                listener.clockOffset(timeS, offsetS);
            } else {
                heldOffset = () -> listener.clockOffset(timeS, offsetS);
            }
        }

        @Override
        public void lost(String reason) {
            listener.lost(reason);
        }

        private void announce(StreamInfo stream, StreamSpec gauged) {
            waiting = null;
            listener.connected(new StreamInfo(
                    gauged, stream.format(), stream.sourceId(), stream.uid(), stream.host(), stream.desc()));
            if (heldOffset != null) {
                heldOffset.run();
            }
        }
    }
}
