package dev.brace.bench.soak;

import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs the daemon through a long simulated walk with faults, live or on a simulated clock. It exits with 1 if a check
 * fails.
 */
public final class Soak {
    private static final int FAULTS_PER_HOUR = 200;

    final BenchEnvironment lab;
    final double durationS;
    final WalkingSimulation walker;
    final FaultSchedule schedule;
    final Checklist checks = new Checklist();
    final ExecutorService threads = Executors.newCachedThreadPool(new DefaultThreadFactory("soak", true));

    private Soak(BenchEnvironment lab, int minutes, int faults, int channels, int rateHz)
            throws IOException, InterruptedException {
        this.lab = lab;
        durationS = 60.0 * minutes;
        walker = new WalkingSimulation(SimulationSettings.of(2, durationS).withEeg(rateHz, channels));
        schedule = new FaultSchedule(faults, durationS, 1);
        Checklist.print(
                "%d minutes of simulated walking with %d faults: %d channels at %d Hz, force and IMU. Training, in %s",
                minutes, faults, channels, rateHz, lab.folder);
        lab.run("simulate --out calibration.xdf --seed 1 --duration 450 --channels " + channels + " --rate " + rateHz);
        lab.run("train calibration.xdf --event slip --use eeg,force,imu --out soak.brace");
    }

    /** The arguments are {@code soak} or {@code day}, and then perhaps the minutes and the number of faults. */
    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        if (!String.join(" ", args).matches("(soak|day)( [1-9]\\d{0,2}( \\d{1,4})?)?")
                || !Files.exists(Path.of("/proc/self"))) {
            System.err.println(
                    "usage, on Linux: bench/run soak|day [MINUTES [FAULTS]]. The soak writes 35 MB a minute.");
            System.exit(2);
        }
        boolean live = args[0].equals("soak");
        int minutes = args.length > 1 ? Integer.parseInt(args[1]) : live ? 60 : 8 * 60;
        int faults = args.length > 2 ? Integer.parseInt(args[2]) : FAULTS_PER_HOUR * Math.min(minutes, 60) / 60;
        BenchEnvironment lab = new BenchEnvironment();
        Runtime.getRuntime().addShutdownHook(new Thread(lab::close));
        Soak soak = live ? new Soak(lab, minutes, faults, 64, 1000) : new Soak(lab, minutes, faults, 16, 500);
        if (live) {
            new LiveRun(soak).run();
        } else {
            new SimulatedClockRun(soak).run();
        }
        System.out.println(soak.checks.passed() ? "PASSED" : "FAILED; the logs are in " + lab.folder);
        if (soak.checks.passed()) {
            lab.deleteFolder();
        }
        System.exit(soak.checks.passed() ? 0 : 1);
    }

    Model model() {
        return ModelFile.read(lab.folder.resolve("soak.brace"));
    }

    /** Checks the frames, the reports of faults and the alerts. The walk began at {@code zeroS} on the LSL clock. */
    void checkSubscribers(SoakSubscribers subscribers, Map<String, Double> metrics, double zeroS) {
        StateHistory states = subscribers.states(zeroS);
        schedule.check(states, checks);
        Checklist.print("     armed for %.1f %% of the time", 100 * states.armedShare(durationS));
        subscribers.check(metrics, checks);
        new AlertChecks(model(), walker, schedule).check(subscribers, zeroS, checks);
    }
}
