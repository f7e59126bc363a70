package dev.brace.io.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.StreamSamples;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RateEstimator;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated("It changes the default locale.")
class CsvReaderTest {
    private static final String CLEAN = """
            time [s],Cz [µV],Fz1 [N],event
            0.000,1.5,1200.25,
            0.004,-2.5,701,Ausrutscher ä
            0.008,3.25,702,
            0.012,4,703,
            """;

    @TempDir
    Path folder;

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN,
                "\ufeff" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\n\n,,,\n"),
                CLEAN.strip(),
                CLEAN.replace(",", "\t"),
                CLEAN.replace(",", " , "),
                CLEAN.replace(",", ";").replace(".", ","),
                "sep=;\n" + CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(".", ","),
                CLEAN.replace("1200.25", "\"1,200.25\""),
                CLEAN.replace("Ausrutscher ä", "\"Ausrutscher\nä\""),
                "Trial 3\nSubject,7\n# exported, by, some, program\n\n" + CLEAN + "# end\n",
                "# " + CLEAN,
                CLEAN.replace("time", "TIME")
                        .replace("event", "Marker")
                        .replace('[', '(')
                        .replace(']', ')'),
                CLEAN.replace("time [s]", "time_ms").replace("0.0", ""),
                CLEAN.replace("time [s]", "time").replace("0.0", ""),
                CLEAN.replace("time [s]", "Timestamp").replace("0.0", "2024-05-01 13:59:07.0"),
                CLEAN.replaceFirst(".*", "time,Cz,Fz1,event\ns,µV,N,"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameRecording(String text) throws IOException {
        assertIsTheCleanRecording(Files.writeString(folder.resolve("a.csv"), text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32LE", "windows-1252"})
    void everyEncodingGivesTheSameRecording(String charset) throws IOException {
        assertIsTheCleanRecording(Files.writeString(folder.resolve("a.csv"), CLEAN, Charset.forName(charset)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR"})
    void theDefaultLocaleChangesNothing(String language) throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            assertIsTheCleanRecording(Files.writeString(folder.resolve("A.CSV"), CLEAN.replace("time", "TIME")));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Property(tries = 40, seed = "1")
    void roundedTimesWithAGapGiveTheTrueRate(@ForAll @IntRange(min = 20, max = 2048) int rateHz) {
        double[] times = IntStream.range(0, 30_000)
                .filter(i -> i < 5000 || i > 5400)
                .mapToDouble(i -> Math.rint(1e3 * i / rateHz) / 1e3)
                .toArray();
        assertThat(RateEstimator.roundRate(1 / RateEstimator.meanPeriod(times), times.length))
                .isEqualTo(rateHz);
    }

    @Property(tries = 500, seed = "1")
    void numbersParseAsJavaParsesThem(@ForAll long digits, @ForAll @IntRange(max = 20) int decimals) {
        String text = BigDecimal.valueOf(digits, decimals).toPlainString();
        assertThat(NumberText.parse(text.replace('.', ','))).isEqualTo(Double.parseDouble(text));
    }

    @Test
    void aTableWithoutTimesNeedsItsRate() throws IOException {
        Path path = Files.writeString(folder.resolve("a.csv"), "Cz,Trigger\n1,0\n2,5.0\n3,5\n,0\n5,5\n");
        assertThatThrownBy(() -> RecordingFiles.open(path)).hasMessageContaining("--rate");
        try (Recording recording = RecordingFiles.open(path, OptionalDouble.of(10))) {
            assertThat(recording.markers()).containsExactly(new Marker(0.1, "5"), new Marker(0.4, "5"));
            assertThat(StreamSamples.of(recording, 0).channel(0)[3]).isNaN();
            assertThat(recording.warnings()).singleElement().asString().contains("missing");
        }
    }

    @Test
    void twoRecordingsInOneFileAreRefused() throws IOException {
        String rows =
                IntStream.range(0, 400).mapToObj(i -> i % 200 * 10 + ",1\n").collect(Collectors.joining());
        Path path = Files.writeString(folder.resolve("a.csv"), "time [ms],Cz\n" + rows);
        assertThatThrownBy(() -> RecordingFiles.open(path)).hasMessageContaining("line 202 goes back in time");
    }

    @Test
    void aTruncatedLastLineIsLeftOutWithAWarning() throws IOException {
        try (Recording recording = RecordingFiles.open(Files.writeString(folder.resolve("a.csv"), CLEAN + "0.016,5"))) {
            assertThat(StreamSamples.of(recording, 0).timesS()).hasSize(4);
            assertThat(recording.warnings()).singleElement().asString().contains("cut off");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.25   | abc        | line 4 has 'abc' under 'Cz'
            1.5,   | abc,       | line 2 has 'abc' under 'Cz'
            3.25   | "3,250"    | another decimal mark
            ,702,  | ''         | line 4 has 2 cells
            702,   | 702,,9     | line 4 has 5 cells
            0.0    | -0.0       | times do not rise
            ,1200.25, | ''      | line 2 has 2 cells
            0.008, | #DIV/0!,   | line 4 has '#DIV/0!'
            0.008, | ,          | line 4 has '' as its time
            """)
    void aBadRowGivesAnErrorThatNamesItsLine(String good, String bad, String message) throws IOException {
        Path path = Files.writeString(folder.resolve("a.csv"), CLEAN.replace(good, bad));
        assertThatThrownBy(() -> RecordingFiles.open(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static void assertIsTheCleanRecording(Path path) {
        try (Recording recording = RecordingFiles.open(path)) {
            StreamSpec spec = recording.streams().get(0);
            assertThat(spec.rateHz()).isEqualTo(250);
            assertThat(spec.channels()).containsExactly(new Channel("Cz", "", "µV"), new Channel("Fz1", "", "N"));
            StreamSamples samples = StreamSamples.of(recording, 0);
            assertThat(samples.timesS()).containsExactly(new double[] {0, 0.004, 0.008, 0.012}, within(1e-6));
            assertThat(samples.channel(0)).containsExactly(1.5, -2.5, 3.25, 4);
            assertThat(samples.channel(1)).containsExactly(1200.25, 701, 702, 703);
            assertThat(recording.markers()).containsExactly(new Marker(samples.timesS()[1], "Ausrutscher ä"));
        }
    }
}
