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

/**
 * Wraps LSL to add the sampling rate that an Xsens suit does not state. Such a stream connects a second late, once its
 * rate has been measured.
 */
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
        return lsl.inlet(
                stream, XsensMetadata.lacksRate(stream.spec()) ? new RateMeasuringListener(listener) : listener);
    }

    @Override
    public Outlet outlet(StreamInfo stream) {
        return lsl.outlet(stream);
    }

    @Override
    public void close() {
        lsl.close();
    }

    private static final class RateMeasuringListener implements InletListener {
        private final InletListener listener;
        private XsensRateEstimator estimator = new XsensRateEstimator();
        private @Nullable StreamInfo pendingStream;
        private @Nullable Runnable pendingOffset;

        RateMeasuringListener(InletListener listener) {
            this.listener = listener;
        }

        @Override
        public void connected(StreamInfo stream) {
            estimator = new XsensRateEstimator();
            pendingOffset = null;
            pendingStream = XsensMetadata.lacksRate(stream.spec()) ? stream : null;
            if (pendingStream == null) {
                listener.connected(stream);
            }
        }

        @Override
        public void sample(double timeS, double[] values) {
            StreamInfo stream = pendingStream;
            if (stream == null) {
                listener.sample(timeS, values);
            } else {
                estimator.add(stream.spec(), timeS).ifPresent(withRate -> reportConnected(stream, withRate));
            }
        }

        @Override
        public void endOfBatch() {
            if (pendingStream == null) {
                listener.endOfBatch();
            }
        }

        @Override
        public void clockOffset(double timeS, double offsetS) {
            if (pendingStream == null) {
                listener.clockOffset(timeS, offsetS);
            } else {
                pendingOffset = () -> listener.clockOffset(timeS, offsetS);
            }
        }

        @Override
        public void lost(String reason) {
            listener.lost(reason);
        }

        private void reportConnected(StreamInfo stream, StreamSpec withRate) {
            pendingStream = null;
            listener.connected(new StreamInfo(
                    withRate, stream.format(), stream.sourceId(), stream.uid(), stream.host(), stream.desc()));
            if (pendingOffset != null) {
                pendingOffset.run();
            }
        }
    }
}
