package dev.brace.io.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.gait.VerticalForceChannels;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.StreamSamples;
import dev.brace.io.format.StreamSummary;
import dev.brace.io.format.file.NumberText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each table is written here in the layout of a lab program, with numbers of its own. */
class LabExportsTest {
    @TempDir
    Path folder;

    /** An export, and its streams as "rate Hz, samples from start s: label=sensor[unit] ...", then its markers. */
    record Export(String program, String text, String expected) {
        @Override
        public String toString() {
            return program;
        }
    }

    static Stream<Export> plates() {
        return Stream.of(
                new Export(
                        "OpenSim",
                        "run.mot\nversion=1\nnRows=40\nendheader\ntime|l_ground_force_vy|l_ground_force_pz|l_ground_torque_y\n"
                                + rows(40, i -> i * 0.005 + "|650.5|0.2|1.5"),
                        "200 Hz, 40 from 0: l_ground_force_vy=force[N] l_ground_force_pz=-[] l_ground_torque_y=force[Nm]"),
                new Export(
                        "D-Flow",
                        "Time|RightBeltSpeed|FP2.ForY|FP2.CopZ\n"
                                + rows(
                                        40,
                                        i -> (i == 10 ? "#\n# EVENT C - COUNT 1\n#\n" : "") + (70 + i * 0.01)
                                                + "|1.2|640.5|0.1")
                                + "# EVENT C occured 1 time\n",
                        "100 Hz, 40 from 0: RightBeltSpeed=-[] FP2.ForY=force[N] FP2.CopZ=-[]; C at 0.1"),
                new Export(
                        "Vicon",
                        "Events\n50\nSubject|Context|Name|Time (s)|Description\nAda|Left|Foot Strike|2.1|Heel down\n\n"
                                + "Devices\n200\n||Front - Force|Rear - Force|Rear - CoP|Shin - accel|\n"
                                + "Frame|Sub Frame|Fz|Fz|Cz|x\n||N|N|mm|mm/s²\n"
                                + rows(40, i -> (101 + i / 4) + "|" + i % 4 + "|1.5|2.5|3.5|4.5")
                                + "\nModel Outputs\n50\n||Ada:LKneeForce|\nFrame|Sub Frame|X\n||N\n"
                                + rows(8, i -> (103 + i) + "|0|5.5") + "\nTrajectories\n50\n||\nFrame|Sub Frame\n",
                        "200 Hz, 40 from 0: Frame=-[] Sub Frame=-[] Front - Force Fz=force[N] Rear - Force Fz=force[N] Cz=-[mm] Shin - accel x=imu[mm/s²]; "
                                + "50 Hz, 8 from 0.04: Frame=-[] Sub Frame=-[] Ada:LKneeForce X=-[N]; Left Foot Strike at 0.1"),
                new Export(
                        "Qualisys",
                        "NO_OF_SAMPLES|40\nFREQUENCY|1200.0\nEVENT|push|12|0.01\nFORCE_PLATE_WIDTH|464.0\nForce_Z|Moment_Y|COP_Z\n"
                                + rows(40, i -> "700.5|2.5|0.0|"),
                        "1200 Hz, 40 from 0: Force_Z=force[N] Moment_Y=force[Nm] COP_Z=-[]; push at 0.01"),
                new Export(
                        "Qualisys analog",
                        "FREQUENCY|500\nCHANNEL_NAMES|Fx1|Soleus\nCHANNEL_GAIN|1|1\n" + rows(40, i -> "1.5|2.5"),
                        "500 Hz, 40 from 0: Fx1=force[] Soleus=-[]"),
                new Export(
                        "BioWare",
                        "BioWare Export\nDevice:|Left|Left|Left\nRate (Hz):|500.0|500.0|500.0\nContact period end time (s):|0.078|0.078|0.078\n"
                                + "Name|\nabs time (s)|Fz|My|Ax\n|N|N m|m\n"
                                + rows(4, i -> i * 0.002 + "|700.5|2.5|0.1"),
                        "500 Hz, 4 from 0: Fz=force[N] My=force[N m] Ax=-[m]"),
                // 12 bits over ±5000 mV make steps of 10000 / 4096 mV.
                new Export(
                        "Motion Analysis",
                        "File_Type:|Analog R/C ASCII|Generation#:|2\nBitDepth:|12|PreciseRate:|250.0\n\nName|F2Z|L_Hamstring|\nRate|250|250|\nRange|5000|5000|\n"
                                + rows(40, i -> i * 0.004 + "|" + i + "|-3|"),
                        "250 Hz, 40 from 0: F2Z=force[2.44140625 mV] L_Hamstring=-[2.44140625 mV]"));
    }

    static Stream<Export> wearables() {
        return Stream.of(
                new Export(
                        "EMGworks",
                        "X [s]|Trigno sensor 4: EMG 4|X [s]|Trigno sensor 4: Acc 4.X|X [s]|Trigno sensor 4: Gyro 4.X\n"
                                + rows(
                                        40,
                                        i -> i * 0.001 + "|1e-5" + (i < 4 ? "|" + i * 0.01 + "|0.5" : "||").repeat(2)),
                        "1000 Hz, 40 from 0: Trigno sensor 4: EMG 4=-[V]; "
                                + "100 Hz, 4 from 0: Trigno sensor 4: Acc 4.X=imu[g] Trigno sensor 4: Gyro 4.X=imu[deg/s]"),
                new Export(
                        "Trigno Discover",
                        "Application:|Trigno Discover\nEMG 1 Time Series (s)|EMG 1 (mV)|ACC X Time Series (s)|ACC X (G)\n|1000 Hz||100 Hz\n|0.001 s||0.01 s\n"
                                + rows(40, i -> i * 0.001 + "|0.02" + (i < 4 ? "|" + i * 0.01 + "|0.5" : "||")),
                        "1000 Hz, 40 from 0: EMG 1=-[mV]; 100 Hz, 4 from 0: ACC X=imu[G]"),
                new Export(
                        "Trigno Discover without times",
                        "EMG 1 (mV)|ACC X (G)\n1000 Hz|100 Hz\n" + rows(40, i -> "0.02|" + (i < 4 ? "0.5" : "")),
                        "1000 Hz, 40 from 0: EMG 1=-[mV]; 100 Hz, 4 from 0: ACC X=imu[G]"),
                new Export(
                        "Xsens MT",
                        "// Device information:\nPacketCounter|SampleTimeFine|Year|FreeAcc_X|Gyr_Z|Mag_X\n"
                                + rows(40, i -> i + "|" + (4_294_966_000L + 125 * i) % (1L << 32) + "||0.5|0.5|0.5"),
                        "80 Hz, 40 from 0: PacketCounter=-[] FreeAcc_X=imu[m/s^2] Gyr_Z=imu[rad/s] Mag_X=-[]"),
                new Export(
                        "Xsens DOT",
                        "DeviceTag:|Hip\nPacketCounter|SampleTimeFine|Euler_X|Gyr_Z\n"
                                + rows(40, i -> i + "|" + 16_667 * i + "|0.5|0.5"),
                        "60 Hz, 40 from 0: PacketCounter=-[] Euler_X=-[] Gyr_Z=imu[deg/s]"),
                new Export(
                        "Shimmer",
                        "Foot_TimestampSync_FormattedUnix_CAL|Foot_Accel_WR_Y_CAL|Foot_Pressure_CAL|\nyyyy/mm/dd hh:mm:ss.000|m/(s^2)|kPa|\n"
                                + rows(40, i -> "2023/11/02 09:15:30." + (100 + 20 * i) + "|0.5|99.5|"),
                        "50 Hz, 40 from 0: Foot_Accel_WR_Y_CAL=imu[m/(s^2)] Foot_Pressure_CAL=-[kPa]"),
                new Export(
                        "APDM",
                        "Test Name:|Turn||\nSample Rate:|200|Hz|\nTime|Foot/Angular Velocity/X|Foot/Magnetic Field/X|Foot/Orientation/X\ns|rad/s|uT|\n"
                                + rows(40, i -> i * 0.005 + "|0.5|30.5|0.5"),
                        "200 Hz, 40 from 0: Foot/Angular Velocity/X=imu[rad/s] Foot/Magnetic Field/X=-[uT] Foot/Orientation/X=-[]"));
    }

    static Stream<Export> others() {
        return Stream.of(
                new Export(
                        "OpenBCI",
                        "%OpenBCI Raw EXG Data\n%Sample Rate = 125 Hz\nSample Index|EXG Channel 0|Accel Channel 0|Timestamp|Marker Channel\n"
                                + rows(
                                        400,
                                        i -> 2 * i % 256 + "|-9000.5|0.5|" + (5000 + i / 2 * 16) + "|"
                                                + (i == 200 ? 4 : 0)),
                        "125 Hz, 400 from 0: Sample Index=-[] EXG Channel 0=eeg[µV] Accel Channel 0=imu[g]; 4 at 1.6"),
                new Export(
                        "Mind Monitor",
                        "TimeStamp|Alpha_AF7|RAW_TP9|Gyro_X|HSI_AF7|Elements\n"
                                + rows(
                                        40,
                                        i -> "2022-06-01 08:00:00." + (100 + 10 * i) + "|0.5|800.5|0.5|1"
                                                + (i == 9 ? "\n2022-06-01 08:00:00.195|||||blink" : "")),
                        "100 Hz, 40 from 0: Alpha_AF7=-[] RAW_TP9=eeg[µV] Gyro_X=imu[deg/s] HSI_AF7=-[]; blink at 0.095"),
                new Export(
                        "German, past midnight",
                        "Uhrzeit|Beschleunigung X|Kraft links\n"
                                + rows(
                                        40,
                                        i -> (i < 20
                                                        ? "31.12.2023 23:59:59." + (800 + 10 * i)
                                                        : "01.01.2024 00:00:00."
                                                                + String.valueOf(800 + 10 * i)
                                                                        .substring(1))
                                                + "|0.5|0.5"),
                        "100 Hz, 40 from 0: Beschleunigung X=imu[] Kraft links=force[]"));
    }

    @ParameterizedTest
    @MethodSource({"plates", "wearables", "others"})
    void anExportIsReadWithAnySeparatorAndInCapitals(Export export) throws IOException {
        for (String separator : List.of("\t", ",", ";")) {
            String text = export.text.replace("|", separator);
            assertThat(describe(text)).as("separated by '%s'", separator).isEqualTo(export.expected);
        }
        String german = export.text.replace("|", ";").replaceAll("(?<![.\\d])(\\d+)\\.(?=\\d+(?![.\\d]))", "$1,");
        assertThat(describe(german.toUpperCase(Locale.ROOT))).isEqualToIgnoringCase(export.expected);
    }

    @ParameterizedTest
    @CsvSource({"65500, 65536", "230, 256", "190, 200"})
    void lostPacketsTakeTimeAcrossAWrap(int first, int cycle) throws IOException {
        String text = "// Update Rate: 50.0Hz\nPacketCounter,Acc_X\n"
                + rows(80, i -> (first + i + (i < 60 ? 0 : 7)) % cycle + ",0.5");
        try (Recording recording = open(text)) {
            double[] timesS = StreamSamples.of(recording, 0).timesS();
            assertThat(new double[] {timesS[59], timesS[60], timesS[79]})
                    .containsExactly(59 / 50.0, 67 / 50.0, 86 / 50.0);
            assertThat(recording.warnings()).singleElement().asString().contains("7 samples were lost");
        }
    }

    @Test
    void aCounterKeepsAGapThatJitteringTimesWouldSmear() throws IOException {
        Random random = new Random(1);
        String text = "TimeStamp,FrameNumber,acc_x\n"
                + rows(300, i -> {
                    int frame = i < 100 ? i : i + 20;
                    return (9 + frame * 0.01 + 0.004 * random.nextDouble()) + "," + frame + ",0.5";
                });
        try (Recording recording = open(text)) {
            double[] timesS = StreamSamples.of(recording, 0).timesS();
            assertThat(recording.streams().get(0).rateHz()).isEqualTo(100);
            assertThat(timesS[100] - timesS[99]).isCloseTo(0.21, within(0.001));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 3.3, 0.3", "3.3, -3.3, 0.05", "2048, 1500, 10"})
    void aNoisyAnalogTriggerGivesOneMarkerForEachPulse(double rest, double pulse, double noise) throws IOException {
        assertThat(describe(analogTrigger(rest, pulse, noise))).endsWith("[]; 1 at 0.3; 1 at 0.8");
    }

    @Test
    void aRowOfDashesStatesNoUnits() throws IOException {
        assertThat(describe("time,acc_x\n-,-\n0,1\n0.01,2\n")).isEqualTo("100 Hz, 2 from 0: acc_x=imu[]");
    }

    @Test
    void aTriggerOfNoiseAloneGivesNoMarker() throws IOException {
        try (Recording recording = open(analogTrigger(0, 0, 0.01))) {
            assertThat(recording.markers()).isEmpty();
            assertThat(recording.warnings()).singleElement().asString().contains("only noise");
        }
    }

    @Test
    void aBareFzIsToldByItsSize() throws IOException {
        assertThat(describe("time,Fz\n" + rows(99, i -> i * 0.01 + "," + (i < 70 ? -2 : 800))))
                .endsWith("Fz=force[]");
        assertThat(describe("time,Fz\n" + rows(99, i -> i * 0.01 + "," + (i % 9 * 10 - 40))))
                .endsWith("Fz=eeg[]");
    }

    @ParameterizedTest
    @CsvSource({"V, 10, true", "µV, 1e-5, true", "µV, 10, false", "V, 1e-5, false"})
    void eegOfAnImpossibleSizeGivesAWarning(String unit, double size, boolean warned) throws IOException {
        try (Recording recording =
                open("time,Cz [" + unit + "]\n" + rows(99, i -> i * 0.01 + "," + size * Math.sin(i)))) {
            assertThat(recording.warnings())
                    .hasSize(warned ? 1 : 0)
                    .allMatch(warning -> warning.contains("impossible size"));
        }
    }

    @Test
    void theVerticalForceOfALabWhoseYPointsUpIsFound() throws IOException {
        try (Recording recording = open("Time,FP1.ForZ,FP1.ForY\n0,1,2\n0.01,1,2\n")) {
            assertThat(VerticalForceChannels.indicesIn(recording.streams().get(0)))
                    .containsExactly(1);
        }
    }

    private static String analogTrigger(double rest, double pulse, double noise) {
        Random random = new Random(1);
        return "time,acc_x,Trigger\n"
                + rows(
                        1000,
                        i -> i * 0.001 + ",0.5,"
                                + (rest + (i % 500 / 50 == 6 ? pulse : 0) + noise * random.nextGaussian()));
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private Recording open(String text) throws IOException {
        return RecordingFiles.open(Files.writeString(folder.resolve("export.txt"), text));
    }

    private String describe(String text) throws IOException {
        StringJoiner parts = new StringJoiner("; ");
        try (Recording recording = open(text)) {
            for (int s = 0; s < recording.streams().size(); s++) {
                StreamSummary stream = StreamSummary.of(recording, s);
                parts.add(rounded(stream.spec().rateHz()) + " Hz, " + stream.samples() + " from "
                        + rounded(stream.startS()) + ": "
                        + stream.levels().stream()
                                .map(c -> c.label() + "="
                                        + c.sensor().map(Sensor::id).orElse("-") + "[" + c.unit() + "]")
                                .collect(Collectors.joining(" ")));
            }
            recording.markers().forEach(marker -> parts.add(marker.label() + " at " + rounded(marker.timeS())));
        }
        return parts.toString();
    }

    private static String rounded(double value) {
        return NumberText.format(Math.round(value * 1e3) / 1e3);
    }
}
