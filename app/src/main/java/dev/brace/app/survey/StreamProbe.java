package dev.brace.app.survey;

import dev.brace.app.daemon.input.ChunkMeter;
import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.dsp.quality.ChannelHealth;
import dev.brace.dsp.quality.ChannelHealthCheck;
import dev.brace.dsp.quality.RateAndLossMeter;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.device.TriggerDecoder;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.StreamInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Listens to one stream for a survey. If the stream restarts, the measurement restarts too. */
final class StreamProbe implements InletListener {
    private static final int MAX_EVENT_NAMES = 50;
    private static final double RATE_TOLERANCE = 0.1;
    /** A slower stream has long pauses even if it sends each sample at once. */
    private static final double MIN_CHUNKED_RATE_HZ = 10;

    private static final double MIN_SPAN_S = 0.5;
    private static final double SILENCE_TIMEOUT_S = 1;

    private final List<StreamOverrides> allOverrides;
    private final DoubleSupplier clockS;
    private final Map<String, Integer> events = new TreeMap<>();
    private StreamInfo stream;
    private Optional<String> overrideMismatch = Optional.empty();
    private String connectionWarning = "it has sent nothing. Check that the device is on, and the firewalls.";
    private @Nullable ConnectionStatistics statistics;

    StreamProbe(StreamInfo resolved, List<StreamOverrides> allOverrides, DoubleSupplier clockS) {
        this.stream = resolved;
        this.allOverrides = allOverrides;
        this.clockS = clockS;
    }

    @Override
    public synchronized void connected(StreamInfo described) {
        StreamOverrides overrides = StreamOverrides.of(described, allOverrides);
        overrideMismatch = overrides.mismatch(described);
        stream = overrides.applyTo(described);
        statistics = new ConnectionStatistics(stream.spec());
        connectionWarning = "";
    }

    @Override
    public synchronized void sample(double timeS, double[] values) {
        Objects.requireNonNull(statistics).push(timeS, values);
    }

    @Override
    public synchronized void marker(double timeS, String[] texts) {
        Objects.requireNonNull(statistics).markers++;
        countEvent(TriggerDecoder.eventName(String.join(",", texts)));
    }

    @Override
    public synchronized void lost(String reason) {
        connectionWarning = "no connection: " + reason + ".";
    }

    synchronized StreamReport report() {
        ConnectionStatistics current = statistics == null ? new ConnectionStatistics(stream.spec()) : statistics;
        double statedHz = stream.spec().rateHz();
        long samples = current.meter.samples() + current.markers;
        boolean measured = current.meter.spanS() >= MIN_SPAN_S;
        double measuredHz = measured ? current.meter.measuredHz() : Double.NaN;
        double lossShare = measured ? current.meter.lossShare() : Double.NaN;
        Optional<DeviceProfile> profile = DeviceProfile.of(stream.spec());
        List<ChannelHealth> channels = statistics == null ? List.of() : current.healthCheck.assess();

        List<String> warnings = new ArrayList<>();
        overrideMismatch.ifPresent(warnings::add);
        profile.ifPresent(known -> warnings.addAll(known.warnings(stream.spec())));
        if (!channels.isEmpty()
                && statedHz >= MIN_CHUNKED_RATE_HZ
                && current.chunks.areChunksTooLong(clockS.getAsDouble())) {
            warnings.add(current.chunks.advice(stream.spec()));
        }
        if (!connectionWarning.isEmpty()) {
            warnings.add(connectionWarning);
        } else if (statedHz > 0
                && !stream.isMarkers()
                && !(clockS.getAsDouble() - current.lastArrivalS <= SILENCE_TIMEOUT_S + 1 / statedHz)) {
            warnings.add((samples == 0 ? "it sends no samples." : "it has stopped sending.") + " Check the device.");
        } else if (statedHz > 0 && Math.abs(measuredHz / statedHz - 1) > RATE_TOLERANCE) {
            warnings.add(
                    "it does not come at its stated rate. Check the link, or give the true rate with --stream-rate.");
        } else if (statedHz == 0 && !channels.isEmpty()) {
            warnings.add("it states no rate. To decide on it, give one with --stream-rate.");
        }
        return new StreamReport(
                stream, profile, samples, measuredHz, lossShare, channels, new TreeMap<>(events), warnings);
    }

    private void countEvent(String event) {
        Labels.count(events, event, MAX_EVENT_NAMES);
    }

    /** Measures the samples of one connection. */
    private final class ConnectionStatistics {
        final ChannelHealthCheck healthCheck;
        final RateAndLossMeter meter;
        final ChunkMeter chunks = new ChunkMeter();
        private final TriggerDecoder triggers;
        private final int counterChannel;
        long markers;
        double lastArrivalS = Double.NaN;

        ConnectionStatistics(StreamSpec spec) {
            healthCheck = new ChannelHealthCheck(spec);
            meter = new RateAndLossMeter(spec.rateHz());
            triggers = new TriggerDecoder(spec, marker -> countEvent(marker.label()));
            counterChannel = IntStream.range(0, spec.channels().size())
                    .filter(c ->
                            Labels.channelKey(spec.channels().get(c).label()).matches("(sample)?counter"))
                    .findFirst()
                    .orElse(-1);
        }

        void push(double timeS, double[] values) {
            meter.add(timeS, counterChannel < 0 ? Double.NaN : values[counterChannel]);
            lastArrivalS = clockS.getAsDouble();
            chunks.arrived(lastArrivalS);
            healthCheck.push(values);
            triggers.push(timeS, values);
        }
    }
}
