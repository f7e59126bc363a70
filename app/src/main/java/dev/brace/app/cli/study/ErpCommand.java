package dev.brace.app.cli.study;

import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.cli.options.UsageErrors;
import dev.brace.app.study.erp.ErpSettings;
import dev.brace.app.study.erp.ErpSettings.Reference;
import dev.brace.app.study.erp.ErpStudy;
import dev.brace.dsp.evoked.EpochInterval;
import dev.brace.dsp.evoked.ErpComponent;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.training.settings.Preset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "erp",
        description = "Averages the EEG round markers, measures and maps the peaks, and compares conditions.",
        footer = {
            "",
            "Examples:",
            "  brace study erp calibration.xdf --event slip",
            "  brace study erp people/*/*.vhdr --event S1 --event S2 --peak P3=250:500"
        })
final class ErpCommand implements Runnable {
    private static final String NUMBER = "\\s*([-+]?\\d{0,6}\\.?\\d{1,6})\\s*";
    private static final int FILTER_ORDER = 4;

    @Mixin
    PeopleFiles files = new PeopleFiles();

    @Option(
            names = "--event",
            required = true,
            paramLabel = "LABEL",
            description = "The marker of a condition. Repeat it for each.")
    List<String> events = new ArrayList<>();

    @Option(
            names = "--channel",
            paramLabel = "LABEL",
            description = "Where to measure the peaks. Default: ${DEFAULT-VALUE}.")
    String channel = "Cz";

    @Option(
            names = "--preset",
            paramLabel = "P",
            description = "brace (default) or slip-study. The options below override it.")
    Preset preset = Preset.BRACE;

    @Option(
            names = "--band",
            paramLabel = "HZ:HZ",
            description = "The band to keep; 0 leaves an edge open. Default: 0.5:30.")
    @Nullable
    String band;

    @Option(
            names = "--reference",
            paramLabel = "R",
            description = "recorded (default), average, or robust, which also replaces bad channels.")
    @Nullable
    Reference reference;

    @Option(names = "--epoch", paramLabel = "MS:MS", description = "The time round each marker. Default: -200:600.")
    @Nullable
    String epoch;

    @Option(
            names = "--baseline",
            paramLabel = "MS:MS",
            description = "The time whose mean is subtracted. Default: -200:0.")
    @Nullable
    String baseline;

    @Option(
            names = "--reject",
            paramLabel = "UV",
            description =
                    "Drop an epoch in which a channel spans more microvolts; 0 keeps all. Default: twice the file's median.")
    @Nullable
    Double rejectUv;

    @Option(
            names = "--peak",
            paramLabel = "NAME=MS:MS",
            description = "A peak to find, named P... or N... Repeat it for each. Default: P1, N1, P2 and N2.")
    Map<String, String> peaks = new LinkedHashMap<>();

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    StudyOutput studyOutput = new StudyOutput();

    @Override
    public void run() {
        ErpSettings settings = UsageErrors.checked(studyOutput.output.spec, this::settings);
        studyOutput.run(
                "Averaging",
                progress -> files.study(recordingOptions, cohort -> ErpStudy.run(cohort, settings, progress)));
    }

    private ErpSettings settings() {
        if (preset == Preset.FALLS) {
            throw new BadInputException("--preset falls has no EEG settings. Give brace or slip-study.");
        }
        boolean slipStudyPreset = preset == Preset.SLIP_STUDY;
        return new ErpSettings(
                events,
                channel,
                slipStudyPreset && band == null
                        ? preset.filters(Sensor.EEG)
                        : parseBand(Objects.requireNonNullElse(band, "0.5:30")),
                Objects.requireNonNullElse(reference, slipStudyPreset ? Reference.AVERAGE : Reference.RECORDED),
                parseInterval(
                        "--epoch", Objects.requireNonNullElse(epoch, slipStudyPreset ? "-2000:1000" : "-200:600")),
                parseInterval(
                        "--baseline", Objects.requireNonNullElse(baseline, slipStudyPreset ? "-1200:-500" : "-200:0")),
                rejectUv == null ? OptionalDouble.empty() : OptionalDouble.of(rejectUv),
                peaks.isEmpty()
                        ? ErpComponent.BALANCE
                        : peaks.entrySet().stream().map(ErpCommand::parsePeak).toList());
    }

    private static List<FilterSpec> parseBand(String text) {
        double[] hz = parsePair(text)
                .filter(p -> p[0] >= 0 && (p[1] == 0 || p[1] > p[0]))
                .orElseThrow(() -> new IllegalArgumentException(
                        "--band takes a low and a high frequency, in that order, as in --band 0.5:30, not '" + text
                                + "'."));
        if (hz[1] == 0) {
            return hz[0] == 0 ? List.of() : List.of(FilterSpec.highPass(FILTER_ORDER, hz[0]));
        }
        return List.of(
                hz[0] == 0 ? FilterSpec.lowPass(FILTER_ORDER, hz[1]) : FilterSpec.bandPass(FILTER_ORDER, hz[0], hz[1]));
    }

    private static ErpComponent parsePeak(Map.Entry<String, String> peak) {
        String name = peak.getKey().strip();
        if (!name.matches("(?i)[pn].*")) {
            throw new IllegalArgumentException(
                    "a peak's name begins with P or N, for its sign, as in --peak P3=250:500.");
        }
        return new ErpComponent(
                name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1),
                parseInterval("--peak", peak.getValue()));
    }

    private static EpochInterval parseInterval(String flag, String text) {
        return parsePair(text)
                .filter(ms -> ms[0] < ms[1])
                .map(ms -> new EpochInterval(ms[0], ms[1]))
                .orElseThrow(() -> new IllegalArgumentException(
                        flag + " takes an earlier and a later time in ms, such as -200:600, not '" + text + "'."));
    }

    private static Optional<double[]> parsePair(String text) {
        Matcher parts = Pattern.compile(NUMBER + ":" + NUMBER).matcher(text);
        return parts.matches()
                ? Optional.of(new double[] {Double.parseDouble(parts.group(1)), Double.parseDouble(parts.group(2))})
                : Optional.empty();
    }
}
