package dev.brace.app.survey;

import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.dsp.quality.SampleLossDetector;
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

/** Hears one stream for a survey. A stream that restarts is measured from then on. */
final class StreamProbe implements InletListener {
    private static final int MAX_EVENT_NAMES = 50;
    private static final double RATE_TOLERANCE = 0.1;
    private static final double LEAST_SPAN_S = 0.5;
    private static final double STOPPED_S = 1;

    private final List<StreamOverrides> amendments;
    private final DoubleSupplier clockS;
    private final Map<String, Integer> events = new TreeMap<>();
    private StreamInfo stream;
    private Optional<String> misfit = Optional.empty();
    private String absence = "it has sent nothing. Check that the device is on, and the firewalls.";
    private @Nullable Intake intake;

    StreamProbe(StreamInfo resolved, List<StreamOverrides> amendments, DoubleSupplier clockS) {
        this.stream = resolved;
        this.amendments = amendments;
        this.clockS = clockS;
    }

    @Override
    public synchronized void connected(StreamInfo described) {
        StreamOverrides amendment = StreamOverrides.of(described, amendments);
        misfit = amendment.misfit(described);
        stream = amendment.applyTo(described);
        intake = new Intake(stream.spec());
        absence = "";
    }

    @Override
    public synchronized void sample(double timeS, double[] values) {
        Objects.requireNonNull(intake).push(timeS, values);
    }

    @Override
    public synchronized void marker(double timeS, String[] texts) {
        Objects.requireNonNull(intake).samples++;
        count(TriggerDecoder.eventName(String.join(",", texts)));
    }

    @Override
    public synchronized void lost(String reason) {
        absence = "no connection: " + reason + ".";
    }

    synchronized StreamReport finding() {
        Intake seen = intake == null ? new Intake(stream.spec()) : intake;
        double statedHz = stream.spec().rateHz();
        double spanS = seen.lastS - seen.firstS;
        boolean measured = spanS >= LEAST_SPAN_S;
        double measuredHz = measured ? (seen.samples - 1) / spanS : Double.NaN;
        double lossShare = measured && statedHz > 0 ? seen.lost / (seen.lost + seen.samples) : Double.NaN;
        Optional<DeviceProfile> profile = DeviceProfile.of(stream.spec());
        List<StreamReport.ChannelHealth> channels = intake == null ? List.of() : seen.recent.health();

        List<String> warnings = new ArrayList<>();
        misfit.ifPresent(warnings::add);
        profile.ifPresent(known -> warnings.addAll(known.cautions(stream.spec())));
        if (!absence.isEmpty()) {
            warnings.add(absence);
        } else if (statedHz > 0
                && !stream.isMarkers()
                && !(clockS.getAsDouble() - seen.arrivedS <= STOPPED_S + 1 / statedHz)) {
            warnings.add(
                    (seen.samples == 0 ? "it sends no samples." : "it has stopped sending.") + " Check the device.");
        } else if (statedHz > 0 && Math.abs(measuredHz / statedHz - 1) > RATE_TOLERANCE) {
            warnings.add(
                    "it does not come at its stated rate. Check the link, or give the true rate with --stream-rate.");
        } else if (statedHz == 0 && !channels.isEmpty()) {
            warnings.add("it states no rate. To decide on it, give one with --stream-rate.");
        }
        return new StreamReport(
                stream, profile, seen.samples, measuredHz, lossShare, channels, new TreeMap<>(events), warnings);
    }

    private void count(String event) {
        if (events.size() < MAX_EVENT_NAMES || events.containsKey(event)) {
            events.merge(event, 1, Integer::sum);
        }
    }

    /** The samples of one connection. Loss is counted as the detector counts it, by stamps and the device's counter. */
    private final class Intake {
        final RecentSamples recent;
        private final double rateHz;
        private final TriggerDecoder triggers;
        private final SampleLossDetector clock;
        private final int counter;
        long samples;
        double lost;
        double firstS = Double.NaN;
        double lastS = Double.NaN;
        double arrivedS = Double.NaN;

        Intake(StreamSpec spec) {
            rateHz = spec.rateHz();
            recent = new RecentSamples(spec);
            triggers = new TriggerDecoder(spec, marker -> count(marker.label()));
            clock = new SampleLossDetector(rateHz);
            counter = IntStream.range(0, spec.channels().size())
                    .filter(c -> Labels.key(spec.channels().get(c).label()).matches("(sample)?counter"))
                    .findFirst()
                    .orElse(-1);
        }

        void push(double timeS, double[] values) {
            if (rateHz > 0) {
                int missing = clock.lostBefore(timeS, counter < 0 ? Double.NaN : values[counter]);
                lost += missing == SampleLossDetector.BREAK ? Math.max(0, Math.rint((timeS - lastS) * rateHz) - 1) : missing;
            }
            firstS = samples++ == 0 ? timeS : firstS;
            lastS = timeS;
            arrivedS = clockS.getAsDouble();
            recent.push(values);
            triggers.push(timeS, values);
        }
    }
}
