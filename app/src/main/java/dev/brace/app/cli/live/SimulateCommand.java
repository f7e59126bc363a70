package dev.brace.app.cli.live;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.brace.app.cli.options.BraceVersion;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.simulator.Activity;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.StandingSimulation;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.file.NumberText;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Simulates someone who walks and slips, or stands and sways: EEG, forces, an IMU and "
                + "markers, over LSL or to a file.",
        footer = {
            "",
            "Example: a calibration and then a live trial of the same person",
            "  brace simulate --out calibration.xdf --duration 600 --seed 1",
            "  brace simulate --seed 2"
        })
public final class SimulateCommand implements Callable<Integer> {
    private static final SimulationSettings DEFAULTS = SimulationSettings.of(1, 600);

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(names = "--out", paramLabel = "FILE.xdf", description = "Write this new file instead of publishing.")
    @Nullable
    Path out;

    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = SecondsConverter.class,
            description = "Length in seconds. Default: 600 for a file; live, until stopped or for a week.")
    @Nullable
    Duration duration;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Picks the run: its noise, strides and slips. Default: ${DEFAULT-VALUE}.")
    long seed = DEFAULTS.seed();

    @Option(
            names = "--person",
            paramLabel = "N",
            description = "Picks the head and the gait. Default: ${DEFAULT-VALUE}.")
    long person = DEFAULTS.person();

    @Option(names = "--rate", paramLabel = "HZ", description = "The EEG's sampling rate. Default: ${DEFAULT-VALUE}.")
    double rateHz = DEFAULTS.eeg().rateHz();

    @Option(
            names = "--channels",
            paramLabel = "N",
            description = "EEG channels: 8, 16, 32 or 64. Default: ${DEFAULT-VALUE}.")
    int channels = DEFAULTS.eeg().channels();

    @Option(
            names = "--n1",
            paramLabel = "UV",
            description = "The N1's size at Cz, in microvolts. Default: ${DEFAULT-VALUE}.")
    double n1Uv = DEFAULTS.n1().sizeUv();

    @Option(
            names = "--n1-latency",
            paramLabel = "MS",
            description = "The time from a slip to its N1. Default: ${DEFAULT-VALUE}.")
    double n1LatencyMs = DEFAULTS.n1().latencyMs();

    @Option(
            names = "--interval",
            paramLabel = "S[-S]",
            description = "Seconds between slips. Default: ${DEFAULT-VALUE}.")
    String interval = NumberText.format(DEFAULTS.eventRates().minIntervalS()) + "-"
            + NumberText.format(DEFAULTS.eventRates().maxIntervalS());

    @Option(
            names = "--knocks",
            paramLabel = "N",
            description =
                    "Cable knocks a minute. They shake the IMU, and with --cap-shake the cap. Default: ${DEFAULT-VALUE}.")
    double knocksPerMin = DEFAULTS.eventRates().knocksPerMin();

    @Option(
            names = "--activities",
            paramLabel = "A",
            split = ",",
            description = "What the walker also does now and then: stop, speed, head, talk or all.")
    List<String> activities = new ArrayList<>();

    @Option(
            names = "--slips",
            paramLabel = "WHEN",
            description = "always, walking (none during a stop) or never. Default: always.")
    SimulationSettings.Slips slips = DEFAULTS.conditions().slips();

    @Option(
            names = "--cap-shake",
            paramLabel = "UV",
            description =
                    "Slips and knocks shake the cap, by this many microvolts at its rim. Default: ${DEFAULT-VALUE}.")
    double capShakeUv = DEFAULTS.conditions().capShakeUv();

    @Option(
            names = "--mains",
            paramLabel = "HZ",
            description = "The hum's frequency; 0 for none. Default: ${DEFAULT-VALUE}.")
    double mainsHz = DEFAULTS.eeg().mainsHz();

    @Option(
            names = "--gait",
            paramLabel = "G",
            description =
                    "stable, unstable or alternating. With it there are no slips, unless --interval or --slips asks for them.")
    @Nullable
    GaitStability gait;

    @Option(
            names = "--bout",
            paramLabel = "S",
            description = "With --gait alternating: the seconds of each, stable first. Default: ${DEFAULT-VALUE}.")
    double boutS = 30;

    @Option(
            names = "--standing",
            description = "Stand on a force plate, with feet from -11 to 11 cm, and lurch now and then. An N1 "
                    + "follows a short time to boundary.")
    boolean standing;

    @Option(names = "--unrelated", description = "With --standing: the N1s come at random, whatever the sway.")
    boolean unrelated;

    @Mixin
    CommandOutput output = new CommandOutput();

    @Mixin
    PlaybackOptions playback = new PlaybackOptions();

    enum GaitStability {
        STABLE,
        UNSTABLE,
        ALTERNATING
    }

    @Override
    public Integer call() throws InterruptedException {
        checkOptionsFitMode();
        SimulationSettings settings = simulationSettings();
        try (Recording simulation =
                standing ? new StandingSimulation(settings, !unrelated) : new WalkingSimulation(settings)) {
            if (out == null) {
                playback.play(simulation, 0, settings.durationS(), false);
            } else {
                XdfExporter.save(withFaults(simulation), out, BraceVersion.get());
                long events = simulation.markers().stream()
                        .filter(m -> m.label().equals(standing ? StandingSimulation.LURCH : WalkingSimulation.SLIP))
                        .count();
                printSummary(out, settings.durationS(), events);
            }
        }
        return 0;
    }

    private Recording withFaults(Recording simulation) {
        try {
            return FaultyRecording.of(simulation, playback.faults);
        } catch (BadInputException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private boolean isGiven(String flag) {
        return spec.commandLine().getParseResult().hasMatchedOption(flag);
    }

    private void checkOptionsFitMode() {
        if (isGiven("--bout") && gait != GaitStability.ALTERNATING) {
            throw new ParameterException(spec.commandLine(), "--bout needs --gait alternating.");
        }
        for (String flag : standing
                ? List.of("--interval", "--knocks", "--n1-latency", "--gait", "--activities", "--slips", "--cap-shake")
                : List.of("--unrelated")) {
            if (isGiven(flag)) {
                throw new ParameterException(
                        spec.commandLine(),
                        flag + (standing ? " is for walking. Leave it out, or --standing." : " needs --standing."));
            }
        }
    }

    private void printSummary(Path file, double durationS, long events) {
        if (output.json) {
            output.printJson(JsonNodeFactory.instance
                    .objectNode()
                    .put("file", file.toString())
                    .put("duration_s", durationS)
                    .put(standing ? "lurches" : "slips", events));
        } else {
            output.printLine(
                    "Wrote %s: %s s of simulated %s: %d.",
                    file, NumberText.format(durationS), standing ? "standing. Lurches" : "walking. Slips", events);
        }
    }

    private Set<Activity> chosenActivities() {
        return activities.stream().flatMap(SimulateCommand::activitiesCalled).collect(Collectors.toSet());
    }

    private static Stream<Activity> activitiesCalled(String name) {
        String id = Labels.normalise(name);
        List<Activity> found = Arrays.stream(Activity.values())
                .filter(activity -> id.equals("all") || id.equals(activity.id()))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException("there is no activity called '" + name + "'. Choose from "
                    + Arrays.stream(Activity.values()).map(Activity::id).collect(Collectors.joining(", "))
                    + " or all.");
        }
        return found.stream();
    }

    private SimulationSettings simulationSettings() {
        double defaultS = out == null ? SimulationSettings.MAX_DURATION_S : DEFAULTS.durationS();
        String[] intervalLimits = (gait == null || isGiven("--interval") || isGiven("--slips")
                        ? interval
                        : NumberText.format(SimulationSettings.MAX_DURATION_S))
                .split("-", 2);
        try {
            return new SimulationSettings(
                    seed,
                    person,
                    duration == null ? defaultS : duration.toNanos() / 1e9,
                    new SimulationSettings.EegSettings(rateHz, channels, mainsHz),
                    new SimulationSettings.N1Settings(n1Uv, n1LatencyMs),
                    new SimulationSettings.EventRates(
                            NumberText.parse(intervalLimits[0]),
                            NumberText.parse(intervalLimits[intervalLimits.length - 1]),
                            knocksPerMin),
                    switch (Objects.requireNonNullElse(gait, GaitStability.STABLE)) {
                        case STABLE -> SimulationSettings.Bouts.STABLE;
                        case UNSTABLE -> SimulationSettings.Bouts.UNSTABLE;
                        case ALTERNATING -> SimulationSettings.Bouts.alternating(boutS);
                    },
                    new SimulationSettings.Conditions(chosenActivities(), slips, capShakeUv));
        } catch (BadInputException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }
}
