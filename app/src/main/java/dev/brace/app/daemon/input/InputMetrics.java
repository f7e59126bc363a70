package dev.brace.app.daemon.input;

import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.quality.InputHealth;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.detector.quality.SignalCondition;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Publishes one input's sensitivity, delay, loss and timestamp figures in the metrics and the log. They continue across
 * reconnections.
 */
public final class InputMetrics {
    /** The mean delay is logged once three seconds of decisions have been made. */
    private static final int ENOUGH_DECISIONS = 3 * Model.RATE_HZ;

    private static final long LOG_INTERVAL_NS = 1_000_000_000;
    private static final double NOTABLE_LOSS = 0.01;
    private static final double NOTABLE_BUNCH_S = 0.005;

    public final StageDelays delays = new StageDelays();
    public final SampleHistory scores = new SampleHistory(2 * Model.RATE_HZ, 1);

    private final boolean rule;
    private final BooleanSupplier deciding;
    private final Consumer<String> log;
    private volatile MetricSource source = new MetricSource(
            () -> new InputHealth(SignalCondition.SETTLING, "", 0, 0, 0),
            new InputLimitations(List.of()),
            "",
            new TimestampCorrector(),
            0,
            0);
    private long nextLogNs = System.nanoTime();
    private boolean loggedDelays;
    private long loggedBreaks;
    private double loggedLoss;
    private double loggedBunchS;

    /** The present connection's figures. */
    private record MetricSource(
            Supplier<InputHealth> health,
            InputLimitations limitations,
            String stream,
            TimestampCorrector corrector,
            double deviceDelayS,
            long earlierJumps) {
        long jumps() {
            return earlierJumps + health.get().jumps() + corrector.jumps();
        }
    }

    InputMetrics(InputRequirement input, BooleanSupplier deciding, MeterRegistry metrics, Consumer<String> log) {
        rule = input.kind() == AlertKind.INSTABILITY;
        this.deciding = deciding;
        this.log = line -> log.accept(input.sensor().id() + ": " + line);
        Tags tags = Tags.of(
                "sensor",
                input.sensor().id(),
                "stream",
                input.stream(),
                "kind",
                input.kind().id());
        for (StageDelays.Stage stage : StageDelays.Stage.values()) {
            FunctionTimer.builder("brace.delay", delays, StageDelays::count, d -> d.totalS(stage), TimeUnit.SECONDS)
                    .tags(tags.and("stage", stage.name().toLowerCase(Locale.ROOT)))
                    .register(metrics);
        }
        FunctionCounter.builder("brace.input.jumps", this, report -> report.source.jumps())
                .tags(tags)
                .register(metrics);
        Map.<String, Supplier<Number>>of(
                        "loss.ratio", () -> source.health.get().lossShare(),
                        "bunch.seconds", () -> source.health.get().bunchS(),
                        "shift.seconds", () -> source.corrector.shiftS(),
                        "device.delay.seconds", () -> source.deviceDelayS)
                .forEach((name, value) ->
                        Gauge.builder("brace.input." + name, value).tags(tags).register(metrics));
        if (!rule) {
            Gauge.builder("brace.input.sensitivity.ratio", this::sensitivity)
                    .tags(tags)
                    .register(metrics);
        }
        if (input.kind() == AlertKind.N1) {
            Gauge.builder("brace.input.bad.electrodes", () -> badElectrodes().size())
                    .tags(tags)
                    .register(metrics);
        }
    }

    /**
     * Returns the estimated share of slips that the input would find now. It is 0 while the input is not deciding, and
     * NaN for a rule. Any thread may call this.
     */
    public double sensitivity() {
        if (rule) {
            return Double.NaN;
        }
        double share = source.limitations.sensitivity();
        return deciding.getAsBoolean() && !Double.isNaN(share) ? share : 0;
    }

    /** Returns whether the input is not deciding, or might miss a slip that it would have found in the calibration. */
    public boolean isImpaired() {
        return !deciding.getAsBoolean() || source.limitations.summary().degraded();
    }

    /** Returns the labels of the electrodes that the input is deciding without. */
    public List<String> badElectrodes() {
        return deciding.getAsBoolean() ? source.limitations.badElectrodes() : List.of();
    }

    /** Returns the name of the stream that was last bound, which may differ from its name in the calibration. */
    public String boundStream() {
        return source.stream;
    }

    void attach(InputPipeline pipeline, StreamConnection connection) {
        loggedBreaks = pipeline.health().jumps();
        source = new MetricSource(
                pipeline::health,
                pipeline.limitations(),
                connection.stream.name(),
                connection.corrector,
                connection.overrides.delayS(),
                source.jumps() - loggedBreaks);
    }

    /** Logs the figures that have changed, at most once a second. */
    void logChanges(long nowNs) {
        if (nowNs - nextLogNs < 0) {
            return;
        }
        nextLogNs = nowNs + LOG_INTERVAL_NS;
        InputHealth health = source.health.get();
        if (health.jumps() > loggedBreaks) {
            loggedBreaks = health.jumps();
            logFormatted("a gap or a jump in the time stamps (%d so far)", source.jumps());
        }
        if (hasChangedNotably(health.lossShare(), loggedLoss, NOTABLE_LOSS)) {
            loggedLoss = health.lossShare();
            logFormatted("%.1f %% of the samples are being lost; short gaps are bridged", 100 * loggedLoss);
        }
        if (hasChangedNotably(health.bunchS(), loggedBunchS, NOTABLE_BUNCH_S)) {
            loggedBunchS = health.bunchS();
            logFormatted(
                    "samples come in bunches under one stamp, which delays them by up to %.0f ms", 1e3 * loggedBunchS);
        }
        if (!loggedDelays && delays.count() >= ENOUGH_DECISIONS) {
            loggedDelays = true;
            logFormatted(
                    "mean delay: device %.1f ms (as given), chunking and transport %.2f ms, ring %.2f ms, detector %.2f ms",
                    1e3 * source.deviceDelayS,
                    delays.meanMs(StageDelays.Stage.SOURCE) - 1e3 * source.deviceDelayS,
                    delays.meanMs(StageDelays.Stage.RING),
                    delays.meanMs(StageDelays.Stage.DETECTOR));
        }
    }

    /** A figure is logged when it becomes notable, has grown by half, or has returned to normal. */
    private static boolean hasChangedNotably(double value, double logged, double notable) {
        return value > Math.max(notable, 1.5 * logged) || (logged > notable && value < notable / 2);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void logFormatted(String format, Object... values) {
        log.accept(String.format(Locale.ROOT, format, values));
    }
}
