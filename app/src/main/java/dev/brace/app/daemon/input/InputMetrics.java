package dev.brace.app.daemon.input;

import dev.brace.model.Model;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.quality.InputHealth;
import dev.brace.model.detector.quality.SignalCondition;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One input's figures, in the metrics and the log. They run on through reconnections. */
public final class InputMetrics {
    /** Three seconds of decisions make a fair mean. */
    private static final int ENOUGH_DECISIONS = 3 * Model.RATE_HZ;

    private static final long PAUSE_NS = 1_000_000_000;
    private static final double NOTABLE_LOSS = 0.01;
    private static final double NOTABLE_BUNCH_S = 0.005;

    public final StageDelays delays = new StageDelays();
    public final SampleHistory scores = new SampleHistory(2 * Model.RATE_HZ, 1);

    private final Consumer<String> log;
    private volatile Origin origin = new Origin(() -> new InputHealth(SignalCondition.SETTLING, "", 0, 0, 0), new TimestampCorrector(), 0, 0);
    private long quietUntilNs = System.nanoTime();
    private boolean saidDelays;
    private long saidBreaks;
    private double saidLoss;
    private double saidBunchS;

    /** Where the figures come from at present. */
    private record Origin(Supplier<InputHealth> health, TimestampCorrector aligner, double deviceS, long earlierJumps) {
        long jumps() {
            return earlierJumps + health.get().jumps() + aligner.jumps();
        }
    }

    InputMetrics(InputRequirement input, MeterRegistry metrics, Consumer<String> log) {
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
        FunctionCounter.builder("brace.input.jumps", this, report -> report.origin.jumps())
                .tags(tags)
                .register(metrics);
        Map.<String, Supplier<Number>>of(
                        "loss.ratio", () -> origin.health.get().lossShare(),
                        "bunch.seconds", () -> origin.health.get().bunchS(),
                        "shift.seconds", () -> origin.aligner.shiftS(),
                        "device.delay.seconds", () -> origin.deviceS)
                .forEach((name, value) ->
                        Gauge.builder("brace.input." + name, value).tags(tags).register(metrics));
    }

    void follow(InputPipeline feed, StreamConnection connection) {
        saidBreaks = feed.health().jumps();
        origin = new Origin(
                feed::health, connection.aligner, connection.amendment.delayS(), origin.jumps() - saidBreaks);
    }

    /** Logs what is new, at most once a second. */
    void step(long nowNs) {
        if (nowNs - quietUntilNs < 0) {
            return;
        }
        quietUntilNs = nowNs + PAUSE_NS;
        InputHealth health = origin.health.get();
        if (health.jumps() > saidBreaks) {
            saidBreaks = health.jumps();
            say("a gap or a jump in the time stamps (%d so far)", origin.jumps());
        }
        if (isNews(health.lossShare(), saidLoss, NOTABLE_LOSS)) {
            saidLoss = health.lossShare();
            say("%.1f %% of the samples are being lost; short gaps are bridged", 100 * saidLoss);
        }
        if (isNews(health.bunchS(), saidBunchS, NOTABLE_BUNCH_S)) {
            saidBunchS = health.bunchS();
            say("samples come in bunches under one stamp, which delays them by up to %.0f ms", 1e3 * saidBunchS);
        }
        if (!saidDelays && delays.count() >= ENOUGH_DECISIONS) {
            saidDelays = true;
            say(
                    "mean delay: device %.1f ms (as given), chunking and transport %.2f ms, ring %.2f ms, detector %.2f ms",
                    1e3 * origin.deviceS,
                    delays.meanMs(StageDelays.Stage.SOURCE) - 1e3 * origin.deviceS,
                    delays.meanMs(StageDelays.Stage.RING),
                    delays.meanMs(StageDelays.Stage.DETECTOR));
        }
    }

    /** A figure is worth a line when it becomes notable, has grown by half, or is over. */
    private static boolean isNews(double value, double said, double notable) {
        return value > Math.max(notable, 1.5 * said) || (said > notable && value < notable / 2);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void say(String format, Object... values) {
        log.accept(String.format(Locale.ROOT, format, values));
    }
}
