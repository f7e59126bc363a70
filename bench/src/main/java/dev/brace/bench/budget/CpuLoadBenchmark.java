package dev.brace.bench.budget;

import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.Model;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/**
 * Measures the share of a core that the whole daemon uses, as channels and rate grow. Each sample is pushed separately.
 * The warm-up is as long as the measurement, because the JIT compiler is busy at first.
 */
public final class CpuLoadBenchmark {

    /**
     * Linear growth gives a ratio of at most 4 for four times the work. The rest allows for the noise of a short
     * measurement.
     */
    private static final double MAX_COST_RATIO = 4.4;

    /**
     * The daemon must make this share of the expected decisions, because one that skipped its work would seem cheap.
     */
    private static final double MIN_DECIDED_SHARE = 0.95;

    private CpuLoadBenchmark() {}

    public static List<BudgetResult> run(Duration length) throws IOException, InterruptedException {
        double full = measureCoreShare(256, 2000, length);
        double narrow = measureCoreShare(64, 2000, length);
        double slow = measureCoreShare(256, 500, length);
        return List.of(
                new BudgetResult("256 channels at 2000 Hz take under a quarter of a core", percent(full), full < 0.25),
                BudgetResult.ratioAtMost(
                        "their cost", MAX_COST_RATIO, "that of 64 channels (" + percent(narrow) + ")", full / narrow),
                BudgetResult.ratioAtMost(
                        "their cost", MAX_COST_RATIO, "that of 500 Hz (" + percent(slow) + ")", full / slow));
    }

    private static double measureCoreShare(int channels, double rateHz, Duration length)
            throws IOException, InterruptedException {
        NoiseWorkload workload = new NoiseWorkload(channels, rateHz);
        try (BenchEnvironment lab = new BenchEnvironment();
                Lsl lsl = new BuiltInLsl(lab.lslSettings);
                Outlet outlet = lsl.outlet(workload.stream)) {
            Process daemon = workload.startDaemon(lab, "");
            int httpPort = Integer.parseInt(lab.awaitLogMatch("metrics at http://127.0.0.1:(\\d+)"));
            lab.awaitLogMatch("(using) Noise");
            long zeroNs = System.nanoTime();
            int warmUpSamples = (int) (length.toSeconds() * rateHz);
            int samples = warmUpSamples + (int) (length.toSeconds() * rateHz);
            Duration before = Duration.ZERO;
            double earlyDecisions = 0;
            for (int i = 0; i < samples; i++) {
                long dueNs = zeroNs + Math.round(i * 1e9 / rateHz);
                while (System.nanoTime() < dueNs) {
                    LockSupport.parkNanos(dueNs - System.nanoTime());
                }
                outlet.push(dueNs / 1e9, workload.sample(i));
                // The metrics are read well before the measurement, so that the scrape and the backlog that it causes
                // are not measured.
                earlyDecisions = i == warmUpSamples / 2 ? decisions(httpPort) : earlyDecisions;
                before = i == warmUpSamples ? cpuTime(daemon) : before;
            }
            double share = cpuTime(daemon).minus(before).toNanos() / (double) length.toNanos();
            double expectedDecisions = Model.RATE_HZ * (samples - warmUpSamples / 2.0) / rateHz;
            if (decisions(httpPort) - earlyDecisions < MIN_DECIDED_SHARE * expectedDecisions) {
                throw new IOException("the daemon was not deciding; see " + lab.folder.resolve("run.log"));
            }
            lab.deleteFolder();
            return share;
        }
    }

    private static double decisions(int httpPort) throws IOException {
        return BenchEnvironment.scrapeMetrics(httpPort).getOrDefault("brace_decisions_total", 0.0);
    }

    private static Duration cpuTime(Process process) {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f %%", 100 * share);
    }
}
