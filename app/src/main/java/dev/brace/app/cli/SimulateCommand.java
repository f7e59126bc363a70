package dev.brace.app.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.brace.app.replay.XdfCopy;
import dev.brace.app.simulator.Walk;
import dev.brace.app.simulator.Walker;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.file.Numbers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description =
                "Simulates a walker who slips: EEG, belt forces, an ankle IMU and markers, over LSL or to a file.",
        footer = {
            "",
            "Example: a calibration and then a live trial of the same person",
            "  brace simulate --out calibration.xdf --duration 600 --seed 1",
            "  brace simulate --seed 2"
        })
final class SimulateCommand implements Callable<Integer> {
    private static final Walk USUAL = Walk.of(1, 600);

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(names = "--out", paramLabel = "FILE.xdf", description = "Write this new file instead of publishing.")
    @Nullable
    Path out;

    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = Seconds.class,
            description = "Length in seconds. Default: 600 for a file; live, until stopped or for a week.")
    @Nullable
    Duration duration;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Picks the run: its noise, strides and slips. Default: ${DEFAULT-VALUE}.")
    long seed = USUAL.seed();

    @Option(
            names = "--person",
            paramLabel = "N",
            description = "Picks the head and the gait. Default: ${DEFAULT-VALUE}.")
    long person = USUAL.person();

    @Option(names = "--rate", paramLabel = "HZ", description = "The EEG's sampling rate. Default: ${DEFAULT-VALUE}.")
    double rateHz = USUAL.eegRateHz();

    @Option(
            names = "--channels",
            paramLabel = "N",
            description = "EEG channels: 8, 16, 32 or 64. Default: ${DEFAULT-VALUE}.")
    int channels = USUAL.channels();

    @Option(
            names = "--n1",
            paramLabel = "UV",
            description = "The N1's size at Cz, in microvolts. Default: ${DEFAULT-VALUE}.")
    double n1Uv = USUAL.n1Uv();

    @Option(
            names = "--n1-latency",
            paramLabel = "MS",
            description = "The time from a slip to its N1. Default: ${DEFAULT-VALUE}.")
    double n1LatencyMs = USUAL.n1LatencyMs();

    @Option(
            names = "--interval",
            paramLabel = "S[-S]",
            description = "Seconds between slips. Default: ${DEFAULT-VALUE}.")
    String interval = Numbers.format(USUAL.minIntervalS()) + "-" + Numbers.format(USUAL.maxIntervalS());

    @Option(
            names = "--knocks",
            paramLabel = "N",
            description = "Cable knocks a minute, which only the IMU feels. Default: ${DEFAULT-VALUE}.")
    double knocksPerMin = USUAL.knocksPerMin();

    @Option(
            names = "--mains",
            paramLabel = "HZ",
            description = "The hum's frequency; 0 for none. Default: ${DEFAULT-VALUE}.")
    double mainsHz = USUAL.mainsHz();

    @Mixin
    Output output = new Output();

    @Mixin
    Playback playback = new Playback();

    @Override
    public Integer call() throws InterruptedException {
        if (out != null && !playback.faults.isEmpty()) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--fault acts on live streams. Leave out --out, and save them with 'brace record'.");
        }
        Walk walk = walk();
        try (Recording walker = new Walker(walk)) {
            if (out == null) {
                playback.play(walker, 0, walk.durationS(), false);
            } else {
                XdfCopy.save(walker, out, Brace.version());
                long slips = walker.markers().stream()
                        .filter(m -> m.label().equals(Walker.SLIP))
                        .count();
                describe(out, walk.durationS(), slips);
            }
        }
        return 0;
    }

    private void describe(Path file, double durationS, long slips) {
        if (output.json) {
            output.json(JsonNodeFactory.instance
                    .objectNode()
                    .put("file", file.toString())
                    .put("duration_s", durationS)
                    .put("slips", slips));
        } else {
            output.line("Wrote %s: %s s of simulated walking. Slips: %d.", file, Numbers.format(durationS), slips);
        }
    }

    private Walk walk() {
        double usualS = out == null ? Walk.ENDLESS_S : USUAL.durationS();
        String[] ends = interval.split("-", 2);
        try {
            return new Walk(
                    seed,
                    person,
                    duration == null ? usualS : duration.toNanos() / 1e9,
                    rateHz,
                    channels,
                    n1Uv,
                    n1LatencyMs,
                    Numbers.parse(ends[0]),
                    Numbers.parse(ends[ends.length - 1]),
                    mainsHz,
                    knocksPerMin);
        } catch (BadInputException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }
}
