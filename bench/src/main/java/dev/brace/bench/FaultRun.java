package dev.brace.bench;

import dev.brace.app.client.Subscription;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.State;
import dev.brace.app.replay.LslPlayer;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.Fault;
import dev.brace.app.simulator.fault.Fault.Kind;
import dev.brace.app.simulator.fault.FaultInjectingLsl;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.metrics.TimeSpans;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Runs one real daemon on a simulated walk without slips, injects a series of faults, and records what a subscriber
 * receives.
 */
final class FaultRun implements Subscription.Listener {
    private static final double FIRST_FAULT_S = 12;
    private static final double SLOT_S = 8;
    /** A change of state this soon after a fault's end is still attributed to that fault. */
    private static final double ATTRIBUTION_WINDOW_S = 1;

    /**
     * These faults make decisions on the affected streams impossible. The others are tolerated, or take longer to
     * detect.
     */
    static final Set<Kind> BLINDING_FAULTS = EnumSet.of(
            Kind.SILENCE,
            Kind.CRASH,
            Kind.VANISH,
            Kind.RELAYOUT,
            Kind.STALL,
            Kind.UNLABELLED,
            Kind.FLAT,
            Kind.RAIL,
            Kind.NAN,
            Kind.COUNTS);

    /**
     * Holds the result of one fault.
     *
     * @param reportDelayS the time from its start to {@code blind}, or to {@code degraded} if some sensor was
     *     unaffected
     * @param rearmDelayS the time from its end to {@code armed}
     * @param falseAlerts the alerts that the same walk does not raise without faults
     * @param baselineAlerts the alerts that the same walk also raises without faults
     */
    record FaultResult(Fault fault, double reportDelayS, double rearmDelayS, long falseAlerts, long baselineAlerts) {}

    private final long seed;
    private final List<Fault> faults = new ArrayList<>();
    private final TreeMap<Double, State> states = new TreeMap<>();
    private final List<Double> alertsS = new ArrayList<>();
    private DoubleSupplier clock = () -> 0;
    private volatile double zeroS;

    FaultRun(long seed, int count) {
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        List<Kind> kinds = Arrays.stream(Kind.values())
                .filter(kind -> !kind.isSensorFault())
                .toList();
        List<Set<Sensor>> targets = List.of(
                Set.of(Sensor.EEG),
                Set.of(Sensor.FORCE),
                Set.of(Sensor.IMU),
                Set.of(Sensor.values()),
                Set.of(Sensor.values()));
        for (int i = 0; i < count; i++) {
            Kind kind = kinds.get(random.nextInt(kinds.size()));
            Set<Sensor> affected = targets.get(kind.isEegOnly() ? 0 : random.nextInt(targets.size()));
            faults.add(new Fault(
                    kind, affected, FIRST_FAULT_S + i * SLOT_S + random.nextDouble(), random.nextDouble(0.4, 3)));
        }
    }

    /** Runs the daemon through all the faults. It throws if the daemon ends early, or does not end when told to. */
    List<FaultResult> run(Path modelFile) throws IOException, InterruptedException {
        WalkingSimulation walker =
                new WalkingSimulation(SimulationSettings.of(seed, FIRST_FAULT_S + faults.size() * SLOT_S)
                        .withSlipsEvery(SimulationSettings.MAX_DURATION_S, SimulationSettings.MAX_DURATION_S)
                        .withKnocks(0));
        try (BenchEnvironment lab = new BenchEnvironment();
                Lsl lsl = new FaultInjectingLsl(new BuiltInLsl(lab.lslSettings), faults, seed);
                LslPlayer player = new LslPlayer(lsl, walker)) {
            clock = lsl::nowS;
            Files.copy(modelFile, lab.folder.resolve("model"));
            Process daemon = lab.start("run --model model --port 0 --json-port 0 --http-port 0");
            int port = Integer.parseInt(lab.awaitLogMatch("binary frames on port (\\d+)"));
            try (Subscription subscription =
                    new Subscription(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), this)) {
                Thread listener = new Thread(() -> {
                    while (subscription.poll()) {
                        // The listener methods below keep what arrives.
                    }
                });
                listener.start();
                for (StreamSpec stream : walker.streams()) {
                    lab.awaitLogMatch("(using) " + Pattern.quote(stream.name()));
                }
                player.play(startS -> zeroS = startS);
                boolean alive = daemon.isAlive();
                daemon.destroy();
                if (!alive || !daemon.waitFor(15, TimeUnit.SECONDS) || daemon.exitValue() != 0) {
                    throw new IOException("a daemon crashed or hung; see " + lab.folder);
                }
                listener.join();
            }
            lab.deleteFolder();
        }
        TimeSpans baselineSpans = baselineAlerts(ModelFile.read(modelFile), walker);
        return faults.stream().map(fault -> resultOf(fault, baselineSpans)).toList();
    }

    private FaultResult resultOf(Fault fault, TimeSpans baselineSpans) {
        double fromS = zeroS + fault.fromS();
        double toS = zeroS + fault.toS();
        boolean all = fault.sensors().size() == Sensor.values().length;
        double reportDelayS =
                firstTimeInState(fromS, state -> state == State.BLIND || (!all && state == State.DEGRADED)) - fromS;
        double lastUnarmedS = states.subMap(toS, toS + ATTRIBUTION_WINDOW_S).entrySet().stream()
                .filter(change -> change.getValue() != State.ARMED)
                .mapToDouble(Map.Entry::getKey)
                .max()
                .orElse(toS);
        double slotS = FIRST_FAULT_S + Math.floor((fault.fromS() - FIRST_FAULT_S) / SLOT_S) * SLOT_S;
        double[] alerts = TimeSpans.of(slotS, slotS + SLOT_S)
                .filter(alertsS.stream().mapToDouble(t -> t - zeroS).toArray());
        int expected = baselineSpans.filter(alerts).length;
        return new FaultResult(
                fault,
                reportDelayS,
                firstTimeInState(lastUnarmedS, state -> state == State.ARMED) - toS,
                alerts.length - expected,
                expected);
    }

    private double firstTimeInState(double fromS, Predicate<State> wanted) {
        return states.tailMap(Objects.requireNonNull(states.floorKey(fromS))).entrySet().stream()
                .filter(change -> wanted.test(change.getValue()))
                .mapToDouble(change -> Math.max(fromS, change.getKey()))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * Returns the time spans around the model's own false alerts on the walk without faults, for every combination of
     * sensors.
     */
    private static TimeSpans baselineAlerts(Model model, WalkingSimulation walker) {
        DoubleStream.Builder timesS = DoubleStream.builder();
        for (int present = 1; present <= model.cases().size(); present++) {
            Detector detector =
                    new Detector(model, Engine.FROZEN, (kind, timeS, confidence, sensors) -> timesS.add(timeS));
            Map<Integer, SampleSink> pipelines = new HashMap<>();
            for (int input = 0; input < model.inputs().size(); input++) {
                int stream = model.inputs().get(input).find(walker.streams()).orElseThrow();
                if ((present >> input & 1) == 1) {
                    pipelines.put(
                            stream, detector.connect(input, walker.streams().get(stream)));
                }
            }
            walker.play(pipelines);
        }
        return TimeSpans.around(timesS.build().toArray(), 0.1, 0.1);
    }

    @Override
    public void alert(Frame frame) {
        alertsS.add(frame.alert().timeS());
    }

    @Override
    public void status(Frame frame) {
        states.put(clock.getAsDouble(), frame.status().state());
    }

    @Override
    public void silence() {
        // Only the states that the daemon itself reports count here.
    }

    @Override
    public void lost(long alerts) {
        throw new IllegalStateException("an alert was lost");
    }
}
