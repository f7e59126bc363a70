package dev.brace.app.daemon;

import static dev.brace.app.daemon.DaemonFixture.IMU;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a daemon in another default locale. */
@Isolated("It changes the default locale.")
@Timeout(90)
class DaemonLocaleTest {
    @AutoClose
    private final DaemonFixture rig = new DaemonFixture();

    @TempDir
    Path folder;

    /**
     * A marker stream claims 10 kHz, and an IMU claims rate 0 and has no labels. The computer is set to German, with
     * its decimal comma, or to Turkish, in which the lower case of "IMU" is not "imu".
     */
    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR"})
    void flagsSupplyWhatAStreamLacksAndMarkersKeepTheirStampsInAnyLanguage(String language) throws Exception {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            List<String> labels = IMU.channels().stream()
                    .map(c -> c.label().toUpperCase(Locale.ROOT))
                    .toList();
            List<String> units = IMU.channels().stream().map(Channel::unit).toList();
            rig.recordingFolder = Optional.of(RecordingFolder.at(folder, "test"));
            rig.overrides = List.of(new StreamOverrides("shin imu", 100, labels, units, 0));
            rig.publish(IMU, new StreamSpec("SHIN IMU", "", 0, Collections.nCopies(6, new Channel("", "", ""))));
            StreamSpec claimed = new StreamSpec("Keys", "Markers", 10_000, List.of(new Channel("key", "", "")));
            Outlet keys = rig.devices.outlet(StreamInfo.of(claimed, SampleFormat.STRING, "keys"));
            rig.start("shin imu");
            rig.controller.awaitDeciding(Sensor.IMU);
            rig.awaitLog("also recording Keys");
            double before = rig.lsl.nowS();
            keys.pushMarker(before - 0.75, "key a");
            keys.pushMarker(before, "key b");
            rig.awaitLog("imu: mean delay: device 0\\.0 ms");
            assertThat(rig.metric("brace_delay_seconds_sum.*sensor=\"imu\",stage=\"ring\""))
                    .isPositive();
            rig.stop();

            assertThat(RecordingTest.files(folder).get(0).getFileName().toString())
                    .matches("brace-\\d{8}-\\d{6}\\.xdf");
            try (Recording saved =
                    RecordingFiles.open(RecordingTest.files(folder).get(0))) {
                StreamSpec imu = saved.streams().get(0);
                assertThat(imu.rateHz()).isEqualTo(100);
                assertThat(imu.channels()).extracting(Channel::label).isEqualTo(labels);
                assertThat(imu.channels()).extracting(Channel::unit).isEqualTo(units);
                List<Marker> pressed = RecordingTest.marked(saved, "key ");
                assertThat(pressed.get(1).timeS() - pressed.get(0).timeS()).isCloseTo(0.75, within(1e-4));
                assertThat(RecordingTest.marked(saved, "brace state "))
                        .anyMatch(m -> m.label().startsWith("degraded on imu"));
            }
        } finally {
            Locale.setDefault(usual);
        }
    }
}
