package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.live.StreamsCommand;
import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.SensorAssignment;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.device.RateMeasuringLsl;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.ChannelSelection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class DeviceProfilesTest {
    private static final Duration WAIT = Duration.ofSeconds(30);

    @TempDir
    Path folder;

    static Stream<Arguments> devices() {
        return Stream.of(
                Arguments.of("g.Nautilus", DeviceStreams.nautilus(), Sensor.EEG, 4, 1, 500),
                Arguments.of("actiCHamp", DeviceStreams.actiChamp(), Sensor.EEG, 4, 1, 500),
                Arguments.of("LiveAmp", DeviceStreams.liveAmp(), Sensor.EEG, 4, 1, 500),
                Arguments.of("BrainAmp", DeviceStreams.brainAmp(false), Sensor.EEG, 4, 1, 500),
                Arguments.of("BrainAmp", DeviceStreams.brainAmp(true), Sensor.EEG, 4, 0.1, 500),
                Arguments.of("BrainVision RDA", DeviceStreams.rda(), Sensor.EEG, 4, 1, 500),
                Arguments.of("Xsens", DeviceStreams.xsens("TrackerKinematicsDatagram1", 272), Sensor.IMU, 102, 1, 60),
                Arguments.of("AMTI", DeviceStreams.amti(), Sensor.FORCE, 6, 1, 200));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("devices")
    void channelsTrainedOnInARecordingAreFoundInTheLiveStream(
            String title, StreamInfo device, Sensor sensor, int channels, double factor, double rateHz)
            throws Exception {
        StreamSpec recorded;
        try (Recording recording = RecordingFiles.open(saveAsXdf(device, rateHz, i -> 0))) {
            recorded = recording.streams().get(0);
        }
        List<Channel> trainedChannels = Arrays.stream(recorded.channelsOf(sensor))
                .mapToObj(recorded.channels()::get)
                .toList();
        StreamInfo described = describeOverLsl(device, rateHz);
        StreamInfo live = StreamOverrides.of(described, List.of()).applyTo(described);

        assertThat(DeviceProfile.of(live.spec()).map(DeviceProfile::title)).contains(title);
        assertThat(live.spec()).isEqualTo(recorded);
        assertThat(recorded.rateHz()).isEqualTo(rateHz);
        assertThat(trainedChannels).hasSize(channels);
        assertThat(PhysicalQuantity.factor(trainedChannels.get(0))).isEqualTo(factor);
        assertThat(new ChannelSelection(sensor, recorded.name(), false, trainedChannels, false, List.of())
                        .find(List.of(live.spec())))
                .hasValue(0);
        // The daemon records the stream with its profile applied, so reading that recording must not apply the profile
        // again.
        try (Recording again = RecordingFiles.open(saveAsXdf(live, rateHz, i -> 0))) {
            assertThat(again.streams()).containsExactly(recorded);
        }
    }

    static Stream<Arguments> triggers() {
        return Stream.of(
                Arguments.of(DeviceStreams.nautilus(), 0, "digital ios 12"),
                Arguments.of(DeviceStreams.actiChamp(), 0, "Markers 12"),
                Arguments.of(DeviceStreams.liveAmp(), -1, "STETriggerIn 12"),
                Arguments.of(DeviceStreams.brainAmp(true), -1, "triggerStream 12"),
                Arguments.of(DeviceStreams.amti(), 0, "Trig 12"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("triggers")
    void aTriggerGivesOneEventAsItRisesAndNoneAsItFalls(StreamInfo device, int idle, String event) {
        Path file = saveAsXdf(device, 100, i -> i < 5 || i / 10 == 5 || i == 120 ? 12 : i == 60 ? 0 : idle);
        try (Recording recording = RecordingFiles.open(file)) {
            assertThat(recording.markers()).allMatch(marker -> marker.matches(event));
            assertThat(recording.markers())
                    .extracting(marker -> Math.round(100 * marker.timeS()))
                    .containsExactly(50L, 120L);
        }
    }

    @Test
    void rdaMarkersLoseTheirRunningNumber() {
        try (Recording recording = RecordingFiles.open(
                saveAsXdf(DeviceStreams.rda(), 500, i -> i == 9 ? 3 : -1, "mk12=S  1", "mk13=S  1"))) {
            assertThat(recording.markers()).hasSize(2).allMatch(marker -> marker.matches("s1"));
        }
    }

    @Test
    void flagsOverrideAProfileWhichFillsInTheRest() {
        StreamInfo raw = DeviceStreams.brainAmp(true);
        StreamOverrides labels =
                new StreamOverrides("", 0, List.of("F3", "F4", "C3", "C4", "triggerStream"), List.of(), 0);
        assertThat(labels.applyTo(raw).spec().channels()).startsWith(new Channel("F3", "EEG", "0.1 µV"));
        StreamOverrides units = new StreamOverrides("", 0, List.of(), List.of("0.5 uV"), 0);
        assertThat(units.applyTo(raw).spec().channels()).startsWith(new Channel("Fz", "EEG", "0.5 uV"));

        StreamSpec suit = new StreamOverrides("", 240, List.of(), List.of(), 0)
                .applyTo(DeviceStreams.xsens("TrackerKinematicsDatagram2", 272))
                .spec();
        assertThat(suit.rateHz()).isEqualTo(240);
        assertThat(suit.channels().get(16 + 10)).isEqualTo(new Channel("gyro_x_2", "Gyroscope", "rad/s"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"JointAnglesDatagram1", "EulerDatagram1", "PositionDatagram2"})
    void theXsensBodyModelIsNotTreatedAsAnImu(String name) {
        StreamInfo angles = DeviceStreams.xsens(name, 110);
        assertThat(StreamOverrides.of(angles, List.of()).applyTo(angles).spec().channelsOf(Sensor.IMU))
                .isEmpty();
    }

    @Test
    void countsWithoutAScalingFactorGiveAWarning() {
        try (Recording recording =
                RecordingFiles.open(saveAsXdf(DeviceStreams.amplifier("BrainAmpSeries", "INT_16"), 500, i -> 0))) {
            assertThat(recording.warnings()).singleElement().asString().contains("no scaling factor");
        }
    }

    /** Saves 1.5 s of the device's stream, with the given values in its last channel. */
    private Path saveAsXdf(StreamInfo device, double rateHz, IntToDoubleFunction lastChannel, String... markers) {
        Path file = folder.resolve(UUID.randomUUID() + ".xdf");
        try (XdfWriter writer = XdfWriter.create(file, "test")) {
            send(device, rateHz, lastChannel, writer.addStream(device));
            if (markers.length > 0) {
                XdfWriter.StreamWriter track = writer.addStream(StreamInfo.markers(device.name() + " Markers", ""));
                Stream.of(markers).forEach(text -> track.pushMarker(10.5, text));
            }
        }
        return file;
    }

    private static StreamInfo describeOverLsl(StreamInfo device, double rateHz) throws Exception {
        CompletableFuture<StreamInfo> description = new CompletableFuture<>();
        LslSettings isolated =
                LslSettings.defaults().withSession(UUID.randomUUID().toString());
        try (Lsl lsl = new RateMeasuringLsl(new BuiltInLsl(isolated))) {
            Outlet outlet = lsl.outlet(device);
            List<StreamInfo> found = List.of();
            while (found.isEmpty()) {
                found = lsl.resolve(Duration.ofMillis(100));
            }
            lsl.inlet(found.get(0), new InletListener() {
                @Override
                public void connected(StreamInfo stream) {
                    description.complete(stream);
                }
            });
            assertThat(outlet.awaitConsumer(WAIT)).isTrue();
            send(device, rateHz, i -> 0, outlet);
            return description.get();
        }
    }

    /**
     * Sends 1.5 s of samples. A stream with no rate gets uneven timestamps, because such streams are stamped on
     * arrival.
     */
    private static void send(StreamInfo device, double rateHz, IntToDoubleFunction lastChannel, SampleSink sink) {
        Random random = new Random(1);
        double[] values = new double[device.channelCount()];
        for (int i = 0; i < 1.5 * rateHz; i++) {
            Arrays.setAll(values, c -> 100 * random.nextGaussian());
            values[values.length - 1] = lastChannel.applyAsDouble(i);
            sink.push(10 + i / rateHz + (device.spec().rateHz() == 0 ? 0.015 * random.nextDouble() : 0), values);
        }
    }

    @Test
    void anAmtiPlateIsToldItsUnitsByFlag() {
        StreamInfo plate = DeviceStreams.amti();
        List<SensorAssignment> pounds = List.of(
                SensorAssignment.parse("AMTI*/F*", "force:lb").get(0),
                SensorAssignment.parse("AMTI*/M*", "force:in-lb").get(0));
        StreamOverrides flags = new StreamOverrides(StreamOverrides.EVERY_STREAM, 0, List.of(), List.of(), 0, pounds);
        StreamSpec told =
                StreamOverrides.of(plate, List.of(flags)).applyTo(plate).spec();

        assertThat(DeviceProfile.AMTI.warnings(plate.spec()))
                .singleElement()
                .asString()
                .contains("in-lb");
        assertThat(DeviceProfile.AMTI.warnings(told)).isEmpty();
        assertThat(told.channels())
                .extracting(Channel::unit)
                .containsExactly("lb", "lb", "lb", "in-lb", "in-lb", "in-lb", "");
        assertThat(CliResult.run(new StreamsCommand(), "--stream-units", "Plate=lb,oz-in")
                        .err())
                .contains("no unit 'oz-in'");
    }

    @Test
    void aModelStillFindsAChannelThatNoLongerCountsAsEeg() {
        List<Channel> channels = List.of(new Channel("Cz", "", "µV"), new Channel("Soleus", "", "µV"));
        StreamSpec stream = new StreamSpec("cap", "", 250, channels);

        assertThat(stream.channelsOf(Sensor.EEG)).containsExactly(0);
        assertThat(new ChannelSelection(Sensor.EEG, "cap", false, channels, false, List.of()).positions(stream))
                .containsExactly(0, 1);
    }
}
