package dev.brace.bench.soak;

import dev.brace.app.replay.LslPlayer;
import dev.brace.app.server.Clock;
import dev.brace.app.simulator.fault.FaultInjectingLsl;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** Plays a soak in real time to {@code ./brace run}, which records it and serves a hundred subscribers. */
final class LiveRun {
    private static final int SUBSCRIBERS = 100;

    private final Soak soak;
    private final BenchEnvironment lab;
    private final MemoryTrend resident = new MemoryTrend("resident memory");
    private final MemoryTrend heap = new MemoryTrend("heap after collection");
    private volatile double zeroS;

    LiveRun(Soak soak) {
        this.soak = soak;
        lab = soak.lab;
    }

    void run() throws IOException, InterruptedException, ExecutionException {
        Process daemon = lab.start("run --model soak.brace --record saved --port 0 --json-port 0 --http-port 0");
        int httpPort = Integer.parseInt(lab.awaitLogMatch(":(\\d+)/metrics"));
        int port = Integer.parseInt(lab.awaitLogMatch("binary frames on port (\\d+)"));
        Future<SoakSubscribers> listening =
                soak.threads.submit(new SoakSubscribers(port, SUBSCRIBERS, Clock.SYSTEM)::listen);
        Map<String, Double> metrics;
        try (Lsl lsl = new FaultInjectingLsl(new BuiltInLsl(lab.lslSettings), soak.schedule.faults, 1);
                LslPlayer player = new LslPlayer(lsl, soak.walker)) {
            for (StreamInfo stream : player.streams()) {
                lab.awaitLogMatch("(using|also recording) " + Pattern.quote(stream.name() + " ("));
            }
            readMemoryDuring(daemon, httpPort, soak.threads.submit(() -> {
                player.play(startS -> zeroS = startS);
                return null;
            }));
            Thread.sleep(2000);
            metrics = BenchEnvironment.scrapeMetrics(httpPort);
        }
        daemon.destroy();
        soak.checks.check(
                daemon.waitFor(15, TimeUnit.SECONDS) && daemon.exitValue() == 0, "the daemon stops on SIGTERM");
        soak.checkSubscribers(listening.get(), metrics, zeroS);
        resident.check(soak.durationS, soak.checks);
        heap.check(soak.durationS, soak.checks);
        RecordingChecks recording =
                new RecordingChecks(lab, lab.awaitLogMatch("recording to (\\S+)"), metrics, soak.checks);
        recording.checkContents(soak.walker, soak.durationS, soak.schedule.faults.isEmpty());
        recording.checkAgainstDetect(listening.get().alerts, zeroS, soak.schedule.faults.isEmpty());
    }

    private void readMemoryDuring(Process daemon, int httpPort, Future<?> walk)
            throws IOException, InterruptedException, ExecutionException {
        while (!walk.isDone()) {
            try {
                walk.get((long) (1000 * soak.durationS / MemoryTrend.READINGS), TimeUnit.MILLISECONDS);
            } catch (TimeoutException walking) {
                resident.add(BenchEnvironment.residentMb(daemon));
                heap.add(Checklist.metric(BenchEnvironment.scrapeMetrics(httpPort), "heap_live_bytes") / 1e6);
            }
        }
    }
}
