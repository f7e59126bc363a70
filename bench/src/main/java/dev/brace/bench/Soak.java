package dev.brace.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.protocol.Frame;
import dev.brace.app.replay.LslPlayer;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Runs the real daemon for a long time while it records a simulated walk and serves a hundred subscribers. It counts
 * everything that could be lost.
 */
public final class Soak {
    private static final int SUBSCRIBERS = 100;
    private static final int CHANNELS = 64;
    private static final int RATE_HZ = 1000;
    private static final int MEMORY_READINGS = 60;
    private static final double MAX_GROWTH_MB = 16;
    /**
     * Memory growth is checked only in runs at least this long, because in a shorter run the JIT compiler is still
     * taking memory.
     */
    private static final double MIN_GROWTH_CHECK_S = 600;

    private final BenchEnvironment lab;
    private final double durationS;
    private final WalkingSimulation walker;
    private final List<Double> residentMb = new ArrayList<>();
    private final List<Double> heapMb = new ArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile double zeroS;
    private boolean passed = true;

    private Soak(BenchEnvironment lab, double durationS) {
        this.lab = lab;
        this.durationS = durationS;
        walker = new WalkingSimulation(SimulationSettings.of(2, durationS).withEeg(RATE_HZ, CHANNELS));
    }

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        String minutes = args.length == 0 ? "30" : args[0];
        if (args.length > 1 || !minutes.matches("[1-9]\\d{0,2}") || !Files.exists(Path.of("/proc/self"))) {
            System.err.println("usage, on Linux: bench/run soak [MINUTES], from 1 to 999. It writes 35 MB a minute.");
            System.exit(2);
        }
        boolean passed;
        try (BenchEnvironment lab = new BenchEnvironment()) {
            Runtime.getRuntime().addShutdownHook(new Thread(lab::close));
            Soak soak = new Soak(lab, 60 * Integer.parseInt(minutes));
            try {
                soak.run();
            } finally {
                soak.threads.shutdownNow();
            }
            passed = soak.passed;
            System.out.println(passed ? "PASSED" : "FAILED; the logs and the recording are in " + lab.folder);
            if (passed) {
                lab.deleteFolder();
            }
        }
        System.exit(passed ? 0 : 1);
    }

    private void run() throws IOException, InterruptedException, ExecutionException {
        print(
                "%.0f minutes of simulated walking: %d channels at %d Hz, force and IMU; %d subscribers; %d cores",
                durationS / 60,
                CHANNELS,
                RATE_HZ,
                SUBSCRIBERS,
                Runtime.getRuntime().availableProcessors());
        print("Training, in %s", lab.folder);
        lab.run("simulate --out calibration.xdf --seed 1 --duration 300 --channels " + CHANNELS + " --rate " + RATE_HZ);
        lab.run("train calibration.xdf --event slip --use eeg,force,imu --out soak.brace");
        Process daemon = lab.start("run --model soak.brace --record saved --port 0 --json-port 0 --http-port 0");
        int httpPort = Integer.parseInt(lab.awaitLogMatch(":(\\d+)/metrics"));
        SoakSubscribers subscribers =
                new SoakSubscribers(Integer.parseInt(lab.awaitLogMatch("binary frames on port (\\d+)")), SUBSCRIBERS);
        Future<List<SoakSubscribers.SubscriberStats>> listening = threads.submit(subscribers::listen);
        Map<String, Double> metrics;
        try (Lsl lsl = new BuiltInLsl(lab.lslSettings);
                LslPlayer player = new LslPlayer(lsl, walker)) {
            for (StreamInfo stream : player.streams()) {
                lab.awaitLogMatch("(using|also recording) " + Pattern.quote(stream.name() + " ("));
            }
            sampleMemory(daemon, httpPort, threads.submit(() -> {
                player.play(startS -> zeroS = startS);
                subscribers.walkEnded();
                return null;
            }));
            Thread.sleep(2000);
            metrics = BenchEnvironment.scrapeMetrics(httpPort);
        }
        daemon.destroy();
        check(daemon.waitFor() == 0, "exit code after SIGTERM: %d", daemon.exitValue());
        List<SoakSubscribers.SubscriberStats> subscriberStats = listening.get();
        String file = lab.awaitLogMatch("recording to (\\S+)");
        checkSamples(metrics, lab.folder.resolve(file));
        checkSubscribers(subscriberStats, metrics);
        checkAgainstDetect(subscriberStats.get(0).alerts, file);
        check(
                Double.isFinite(subscribers.unarmedS()),
                "not armed, once armed: %.2f s in %d lapses",
                subscribers.unarmedS(),
                subscribers.lapseCount());
        for (Sensor sensor : Sensor.values()) {
            print("      %s", lab.awaitLogMatch("(" + sensor.id() + ": mean delay.*)"));
        }
        checkGrowth("resident memory", residentMb);
        checkGrowth("heap after collection", heapMb);
    }

    /** Reads the daemon's memory until the walk ends. */
    private void sampleMemory(Process daemon, int httpPort, Future<?> walk)
            throws IOException, InterruptedException, ExecutionException {
        while (!walk.isDone()) {
            try {
                walk.get((long) (1000 * durationS / MEMORY_READINGS), TimeUnit.MILLISECONDS);
            } catch (TimeoutException walking) {
                Map<String, Double> metrics = BenchEnvironment.scrapeMetrics(httpPort);
                residentMb.add(BenchEnvironment.residentMb(daemon));
                heapMb.add(metric(metrics, "heap_live_bytes") / 1e6);
                if (heapMb.size() % 4 == 1) {
                    print(
                            "%6.0f s  resident %4.0f MB  heap %3.0f MB  %9.0f samples  %4.0f alerts  load %4.1f",
                            heapMb.size() * durationS / MEMORY_READINGS,
                            residentMb.get(heapMb.size() - 1),
                            heapMb.get(heapMb.size() - 1),
                            metric(metrics, "samples_total"),
                            metric(metrics, "alerts_total"),
                            ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
                }
            }
        }
    }

    private void checkSamples(Map<String, Double> metrics, Path file) {
        long pushed = 0;
        long scores = 0;
        try (Recording saved = RecordingFiles.open(file)) {
            for (StreamSpec stream : walker.streams()) {
                long count = Math.round(durationS * stream.rateHz());
                long recorded = countSamples(saved, saved.streams().indexOf(stream));
                check(recorded == count, "%s: %d samples pushed, %d recorded", stream.name(), count, recorded);
                pushed += count;
            }
            for (int i = 0; i < saved.streams().size(); i++) {
                scores += saved.streams().get(i).type().equals("Score") ? countSamples(saved, i) : 0;
            }
            Set<String> labels = walker.markers().stream().map(Marker::label).collect(Collectors.toSet());
            long markers = saved.markers().stream()
                    .filter(m -> labels.contains(m.label()))
                    .count();
            check(
                    markers == walker.markers().size(),
                    "markers: %d pushed, %d recorded",
                    walker.markers().size(),
                    markers);
            check(saved.warnings().isEmpty(), "warnings on reading the recording: %s", saved.warnings());
        }
        double processed = metric(metrics, "samples_total") - metric(metrics, "ring_waiting");
        check(processed == pushed, "samples: %d pushed, %.0f through the detector", pushed, processed);
        double decisions = metric(metrics, "decisions_total");
        check(scores == decisions, "scores: %.0f decided, %d recorded", decisions, scores);
    }

    private void checkSubscribers(List<SoakSubscribers.SubscriberStats> subscriberStats, Map<String, Double> metrics) {
        double sent = metric(metrics, "alerts_total");
        double withheld = metric(metrics, "alerts_withheld_total");
        check(sent > 0 && withheld == 0, "alerts: %.0f sent, %.0f withheld", sent, withheld);
        long complete = subscriberStats.stream()
                .filter(subscriber ->
                        subscriber.alerts.size() == sent && subscriber.misnumbered == 0 && subscriber.receivedShutdown)
                .count();
        check(
                complete == SUBSCRIBERS,
                "subscribers with every alert id, every sequence number and the final frame: %d of %d (%d frames)",
                complete,
                SUBSCRIBERS,
                subscriberStats.stream()
                        .mapToLong(subscriber -> subscriber.frames)
                        .sum());
        print(
                "      longest gap between heartbeats: %.0f ms as sent, %.0f ms at any subscriber",
                subscriberStats.get(0).longestSentGapUs / 1e3,
                subscriberStats.stream()
                                .mapToLong(subscriber -> subscriber.longestGapNs)
                                .max()
                                .orElseThrow()
                        / 1e6);
        double[] agesMs = subscriberStats.get(0).alerts.stream()
                .mapToDouble(f -> f.alert().ageUs() / 1e3)
                .sorted()
                .toArray();
        if (agesMs.length > 0) {
            print(
                    "      age of an alert's sample at sending: median %.2f ms, longest %.2f ms",
                    agesMs[agesMs.length / 2], agesMs[agesMs.length - 1]);
        }
    }

    private void checkAgainstDetect(List<Frame> live, String file) throws IOException, InterruptedException {
        List<String> offline = lab.run("detect " + file + " --model soak.brace --json");
        int same = 0;
        for (String line : offline) {
            JsonNode alert = new ObjectMapper().readTree(line);
            same += live.stream()
                            .map(Frame::alert)
                            .anyMatch(sent ->
                                    sent.kind().id().equals(alert.get("kind").asText())
                                            && Math.abs(sent.timeS()
                                                            - zeroS
                                                            - alert.get("time_s")
                                                                    .asDouble())
                                                    < 1e-5
                                            && sent.confidence()
                                                    == alert.get("confidence").floatValue())
                    ? 1
                    : 0;
        }
        check(
                same == live.size() && same == offline.size(),
                "detect on the recording: %d alerts, of which %d equal a live one in kind, time and confidence",
                offline.size(),
                same);
    }

    /** Compares the memory in the last fifth of the run with that in the second fifth, which follows the warm-up. */
    private void checkGrowth(String what, List<Double> readingsMb) {
        int fifth = readingsMb.size() / 5;
        double early = median(readingsMb.subList(fifth, 2 * fifth));
        double late = median(readingsMb.subList(readingsMb.size() - fifth, readingsMb.size()));
        boolean longEnough = durationS >= MIN_GROWTH_CHECK_S;
        check(
                !longEnough || late - early <= MAX_GROWTH_MB,
                "%s: %.0f MB in the second fifth, %.0f MB in the last%s",
                what,
                early,
                late,
                longEnough ? "" : " (too short to assess)");
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    private static long countSamples(Recording recording, int stream) {
        long count = 0;
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
            count++;
        }
        return count;
    }

    private static double metric(Map<String, Double> metrics, String name) {
        return Objects.requireNonNull(metrics.get("brace_" + name), name);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void check(boolean condition, String format, Object... values) {
        passed &= condition;
        print((condition ? "ok    " : "FAIL  ") + format, values);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
