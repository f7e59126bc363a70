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
 * The share of a core that the whole daemon takes, as channels and rate grow. Every sample is pushed on its own. It
 * settles for as long as it is then measured, since the JIT compiler is busy at first.
 */
public final class CpuLoadBenchmark {

    /** Linear growth gives at most 4 for four times the work; the rest is for the noise of a short measurement. */
    private static final double MOST_GROWTH = 4.4;

    /** A daemon that skips its work would be cheap. */
    private static final double LEAST_DECIDED = 0.95;

    private CpuLoadBenchmark() {}

    public static List<BudgetResult> run(Duration length) throws IOException, InterruptedException {
        double full = share(256, 2000, length);
        double narrow = share(64, 2000, length);
        double slow = share(256, 500, length);
        return List.of(
                new BudgetResult("256 channels at 2000 Hz take under a quarter of a core", percent(full), full < 0.25),
                BudgetResult.atMost(
                        "their cost", MOST_GROWTH, "that of 64 channels (" + percent(narrow) + ")", full / narrow),
                BudgetResult.atMost("their cost", MOST_GROWTH, "that of 500 Hz (" + percent(slow) + ")", full / slow));
    }

    private static double share(int channels, double rateHz, Duration length) throws IOException, InterruptedException {
        NoiseWorkload subject = new NoiseWorkload(channels, rateHz);
        try (BenchEnvironment lab = new BenchEnvironment();
                Lsl lsl = new BuiltInLsl(lab.lsl);
                Outlet outlet = lsl.outlet(subject.stream)) {
            Process daemon = subject.run(lab, "");
            int httpPort = Integer.parseInt(lab.logged("metrics at http://127.0.0.1:(\\d+)"));
            lab.logged("(using) Noise");
            long zeroNs = System.nanoTime();
            int settled = (int) (length.toSeconds() * rateHz);
            int samples = settled + (int) (length.toSeconds() * rateHz);
            Duration before = Duration.ZERO;
            double earlyDecisions = 0;
            for (int i = 0; i < samples; i++) {
                long dueNs = zeroNs + Math.round(i * 1e9 / rateHz);
                while (System.nanoTime() < dueNs) {
                    LockSupport.parkNanos(dueNs - System.nanoTime());
                }
                outlet.push(dueNs / 1e9, subject.sample(i));
                // Well before the measuring, so that the scrape and the backlog that it causes are not in it.
                earlyDecisions = i == settled / 2 ? decisions(httpPort) : earlyDecisions;
                before = i == settled ? used(daemon) : before;
            }
            double share = used(daemon).minus(before).toNanos() / (double) length.toNanos();
            double due = Model.RATE_HZ * (samples - settled / 2.0) / rateHz;
            if (decisions(httpPort) - earlyDecisions < LEAST_DECIDED * due) {
                throw new IOException("the daemon was not deciding; see " + lab.folder.resolve("run.log"));
            }
            lab.delete();
            return share;
        }
    }

    private static double decisions(int httpPort) throws IOException {
        return BenchEnvironment.scrape(httpPort).getOrDefault("brace_decisions_total", 0.0);
    }

    private static Duration used(Process process) {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f %%", 100 * share);
    }
}
