package dev.brace.app.cli.options;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.SensorAssignment;
import dev.brace.io.format.file.FileText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Declares the option that says which channels are which sensor, for files and for live streams alike. */
public final class SensorOption {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(
            names = "--sensor",
            paramLabel = "LABELS=SENSOR[:UNIT]",
            hideParamSyntax = true,
            description = "Says that channels are eeg, force, imu or none, and in which unit, as in "
                    + "--sensor \"Shin*,Thigh*=imu:g\". May be repeated.")
    Map<String, String> sensorByLabels = new LinkedHashMap<>();

    public List<SensorAssignment> assignments() {
        try {
            return sensorByLabels.entrySet().stream()
                    .flatMap(entry -> SensorAssignment.parse(entry.getKey(), entry.getValue()).stream())
                    .toList();
        } catch (BadInputException e) {
            throw new ParameterException(spec.commandLine(), FileText.printable(String.valueOf(e.getMessage())), e);
        }
    }
}
