package dev.brace.app.console;

import dev.brace.app.recording.BraceMarker;
import dev.brace.app.trial.StateSpan;
import dev.brace.app.trial.Trial;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.format.RecordingFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a finished recording holds, read from the file, so that it is known after a crash too.
 *
 * @param sensors empty if no signal was recorded, or the file cannot be read
 */
record RecordingSummary(Set<Sensor> sensors, double seconds, MarkerList markers, boolean wasArmed) {
    static RecordingSummary read(Path file) {
        MarkerList markers = new MarkerList();
        try (Recording recording = RecordingFiles.open(file)) {
            recording.markers().forEach(markers::add);
            BraceMarker.MARKED
                    .in(recording.markers())
                    .forEach(pressed -> markers.addFromConsole(
                            new Marker(pressed.timeS(), BraceMarker.MARKED.label(pressed.label()))));
            return new RecordingSummary(
                    Arrays.stream(Sensor.values())
                            .filter(sensor ->
                                    recording.streamWithMostChannels(sensor).isPresent())
                            .collect(Collectors.toSet()),
                    Trial.durationS(recording),
                    markers,
                    BraceMarker.STATE.in(recording.markers()).map(Marker::label).anyMatch(StateSpan::sendsAlerts));
        } catch (BadInputException emptyOrDamaged) {
            return new RecordingSummary(Set.of(), 0, markers, false);
        }
    }
}
