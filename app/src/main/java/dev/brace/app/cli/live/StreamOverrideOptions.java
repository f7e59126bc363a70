package dev.brace.app.cli.live;

import dev.brace.app.cli.options.SensorOption;
import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.SensorAssignment;
import dev.brace.io.format.file.FileText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * Declares the options that supply what a live stream's own description lacks: its rate, labels, units, sensors and
 * delay.
 */
final class StreamOverrideOptions {
    private static final double MAX_RATE_HZ = 100_000;
    private static final double MAX_DELAY_MS = 1000;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(names = "--stream-rate", paramLabel = "NAME=HZ", description = "The rate of a stream that states none.")
    Map<String, Double> rates = new LinkedHashMap<>();

    @Option(
            names = "--stream-labels",
            paramLabel = "NAME=A,B,...",
            hideParamSyntax = true,
            description = "A stream's channel labels, in order.")
    Map<String, String> labels = new LinkedHashMap<>();

    @Option(
            names = "--stream-units",
            paramLabel = "NAME=U,V,...",
            hideParamSyntax = true,
            description = "A stream's units: one for each channel, or one for all.")
    Map<String, String> units = new LinkedHashMap<>();

    @Option(
            names = "--stream-delay-ms",
            paramLabel = "NAME=MS",
            description = "A device's fixed delay, which is taken off its stamps and counts towards a sample's age.")
    Map<String, Double> delaysMs = new LinkedHashMap<>();

    @Mixin
    SensorOption sensors = new SensorOption();

    List<StreamOverrides> overrides(long maxAgeMs) {
        if (!rates.values().stream().allMatch(hz -> hz > 0 && hz <= MAX_RATE_HZ)) {
            throw new ParameterException(spec.commandLine(), "--stream-rate must be above 0 and at most 100000");
        }
        if (!delaysMs.values().stream().allMatch(ms -> ms >= 0 && ms <= MAX_DELAY_MS && ms < maxAgeMs)) {
            throw new ParameterException(
                    spec.commandLine(), "--stream-delay-ms must be from 0 to 1000, and less than --max-age-ms");
        }
        for (String list : units.values()) {
            for (String unit : splitList(Optional.of(list))) {
                if (PhysicalQuantity.isUnknownUnit(unit)) {
                    throw new ParameterException(
                            spec.commandLine(),
                            "--stream-units knows no unit " + FileText.quote(FileText.printable(unit)) + ". "
                                    + PhysicalQuantity.UNIT_ADVICE + " Give 'none' for a channel such as a trigger.");
                }
            }
        }
        List<SensorAssignment> assignments = sensors.assignments();
        return Stream.of(
                        rates.keySet(),
                        labels.keySet(),
                        units.keySet(),
                        delaysMs.keySet(),
                        Set.of(StreamOverrides.EVERY_STREAM))
                .flatMap(Set::stream)
                .map(Labels::normalise)
                .distinct()
                .map(name -> new StreamOverrides(
                        name,
                        valueFor(rates, name).orElse(0.0),
                        splitList(valueFor(labels, name)),
                        splitList(valueFor(units, name)),
                        valueFor(delaysMs, name).orElse(0.0) / 1e3,
                        assignments))
                .toList();
    }

    private static <T> Optional<T> valueFor(Map<String, T> flag, String plainName) {
        return flag.entrySet().stream()
                .filter(entry -> Labels.normalise(entry.getKey()).equals(plainName))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static List<String> splitList(Optional<String> text) {
        return text.stream()
                .flatMap(all -> Arrays.stream(all.split("[,;]", -1)))
                .map(String::strip)
                .toList();
    }
}
