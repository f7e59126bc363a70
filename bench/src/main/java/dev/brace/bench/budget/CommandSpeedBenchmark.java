package dev.brace.bench.budget;

import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.RecordingFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Times {@code train} and {@code detect} as a user runs them, from the launcher's start to its end. */
public final class CommandSpeedBenchmark {
    private static final double MAX_TRAIN_S = 30;
    private static final double MIN_TIMES_REAL_TIME = 300;

    private CommandSpeedBenchmark() {}

    /**
     * Runs both commands on the reference recordings of p2 or, if those are absent, on simulated ones of the same size.
     */
    public static List<BudgetResult> run() throws IOException, InterruptedException {
        Path reference = Path.of(System.getProperty("brace.root"), "../shared/data/treadmill");
        boolean simulated = !Files.isDirectory(reference);
        String extension = simulated ? ".xdf" : ".vhdr";
        try (BenchEnvironment lab = new BenchEnvironment()) {
            if (simulated) {
                lab.run("simulate --out p2-calibration.xdf --duration 840 --interval 15-25");
                lab.run("simulate --out p2-trial.xdf --duration 720 --interval 15-25 --seed 2");
            } else {
                try (Stream<Path> files = Files.list(reference)) {
                    for (Path file : files.filter(
                                    any -> String.valueOf(any.getFileName()).startsWith("p2-"))
                            .toList()) {
                        Files.createSymbolicLink(lab.folder.resolve(file.getFileName()), file.toAbsolutePath());
                    }
                }
            }
            double trainS = timeCommandS(
                    lab,
                    "train p2-calibration" + extension + " --use eeg --out p2.brace --event "
                            + (simulated ? WalkingSimulation.SLIP : "S1"));
            double timesRealTime = recordingDurationS(lab.folder.resolve("p2-trial" + extension))
                    / timeCommandS(lab, "detect p2-trial" + extension + " --model p2.brace");
            lab.deleteFolder();
            String suffix = simulated ? " (simulated)" : "";
            return List.of(
                    new BudgetResult(
                            "train on p2-calibration" + suffix + " takes under 30 s",
                            String.format(Locale.ROOT, "%.1f s", trainS),
                            trainS <= MAX_TRAIN_S),
                    new BudgetResult(
                            "detect on p2-trial" + suffix + " is 300 times real time",
                            String.format(Locale.ROOT, "%.0f times", timesRealTime),
                            timesRealTime >= MIN_TIMES_REAL_TIME));
        }
    }

    private static double timeCommandS(BenchEnvironment lab, String command) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        lab.run(command);
        return (System.nanoTime() - startNs) / 1e9;
    }

    private static double recordingDurationS(Path file) {
        double[] lastS = new double[1];
        try (Recording recording = RecordingFiles.open(file)) {
            recording.play(Map.of(0, (timeS, values) -> lastS[0] = timeS));
        }
        return lastS[0];
    }
}
