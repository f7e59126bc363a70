package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.settings.ConfigOptions;
import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

class SettingsFileTest {
    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    @Command(name = "erp")
    static final class Erp {
        @Option(names = "--reject-uv")
        double rejectUv;
    }

    @Command(name = "lesson", subcommands = Erp.class)
    static final class Lesson {}

    private Path write(String text, Charset charset) throws IOException {
        return Files.write(folder.resolve("brace.toml"), text.getBytes(charset));
    }

    private Path write(String text) throws IOException {
        return write(text, StandardCharsets.UTF_8);
    }

    private CommandLine commandLine() {
        return new CommandLine(new Brace())
                .addSubcommand(new Lesson())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setErr(new PrintWriter(err));
    }

    private List<String> expandedArguments(String... typed) {
        return ConfigOptions.apply(commandLine(), List.of(typed), folder).arguments();
    }

    @Test
    void theExampleSetsTheFlagsOfEachCommand() throws IOException {
        // The example's commented-out settings are enabled too.
        write(Files.readString(Path.of(System.getProperty("brace.root"), "docs/brace.toml"))
                .replaceAll("(?m)^# (?=[a-z-]+ = )", ""));

        List<String> run = expandedArguments("run");
        assertThat(run)
                .contains(
                        "--model=" + folder.resolve("models/p1.brace"),
                        "--disarmed",
                        "--port=7470",
                        "--udp=192.168.1.50:7480",
                        "--stream-labels=Shin IMU=acc_x,acc_y,acc_z",
                        "--stream-delay-ms=Shin IMU=12.5");
        assertThat(commandLine().parseArgs(run.toArray(String[]::new)).errors()).isEmpty();
        assertThat(commandLine()
                        .parseArgs(expandedArguments("train", "a.xdf", "--out", "m")
                                .toArray(String[]::new))
                        .subcommand()
                        .matchedOptionValue("--event", ""))
                .isEqualTo("slip");
        assertThat(expandedArguments("disarm")).containsExactly("disarm", "--port=7470");
        assertThat(err.toString()).contains("settings from " + folder.resolve("brace.toml"));
    }

    @Test
    void flagsOverrideTablesAndTablesOverrideTopLevelKeys() throws IOException {
        write("port = 1\nlsl-peer = ['a', 'b']\n[run]\nport = 2\nduration = 60.0\ndisarmed = true");
        List<String> run = expandedArguments("run", "--lsl-peer", "c", "--disarmed=false", "--model=m");
        assertThat(run)
                .containsExactly(
                        "run", "--port=2", "--duration=60", "--lsl-peer", "c", "--disarmed=false", "--model=m");
        assertThat(commandLine()
                        .parseArgs(run.toArray(String[]::new))
                        .subcommand()
                        .matchedOptionValue("--disarmed", true))
                .isFalse();
    }

    @Test
    void nestedCommandsGetSettingsWithoutExtraCode() throws IOException {
        write("[lesson.erp]\nreject-uv = 80");
        assertThat(expandedArguments("lesson", "erp")).containsExactly("lesson", "erp", "--reject-uv=80");
    }

    @Test
    void theDemoTakesNoSettings() throws IOException {
        Path file = write("port = 7470\njson-port = 7471");
        assertThat(expandedArguments("demo")).containsExactly("demo");
        assertThat(CliResult.run(new Brace(), "--config", file, "demo").exitCode())
                .isEqualTo(2);
    }

    @Test
    void helpAndNoConfigWorkDespiteABrokenFile() throws IOException {
        write("???");
        assertThat(expandedArguments("run", "--help")).hasSize(2);
        assertThat(expandedArguments("disarm", "--no-config")).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
    void encodingAndLetterCaseChangeNothing(Charset charset, boolean withByteOrderMark) throws IOException {
        write(
                (withByteOrderMark ? "\ufeff" : "")
                        + "[Run]\r\nMax_Age_MS = 80\r\nMODEL = 'new\\p1.brace'\r\nstream = 'Müller'\r\n",
                charset);
        assertThat(expandedArguments("run"))
                .containsExactly(
                        "run", "--max-age-ms=80", "--model=" + folder.resolve("new/p1.brace"), "--stream=Müller");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [run];max-age = 80                | line 2 | Did you mean 'max-age-ms'?
            lsl-scpoe = 'link'                | line 1 | Did you mean 'lsl-scope'?
            # note;[trian];event = 'slip'     | line 2 | Did you mean 'train'?
            [train];;udp = 'x'                | line 3 | It belongs under [run]
            [demo];port = 7470                | line 1 | takes no settings
            version = 2;new-key = 1           | line 1 | Update Brace
            [run];model = "C:\\data\\m"       | line 2 | single quotes
            [run];model = "C:\\new\\brace"    | line 2 | single quotes
            [run];duration = 0,5;port = 1     | line 2 | decimal point
            [run];duration = '0,5';model='m'  | line 2 | '0,5' is not a number
            [run];disarmed = True             | line 2 | lower case
            [run];disarmed = 'maybe'          | line 2 | true or false
            [run];port = [1, 2]               | line 2 | one value
            [run];model = p1.brace            | line 2 | straight quotes
            [run];model = “p1.brace”          | line 2 | curly
            [run];port = 1;port = 2;;udp = 1  | line 3 | twice
            [run];port = 1;PORT = 2           | line   | twice
            """)
    void aMistakeIsNamedWithItsLine(String lines, String place, String advice) throws IOException {
        CliResult outcome = CliResult.run(new Brace(), "run", "--config", write(lines.replace(';', '\n')));
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains("brace.toml, " + place, advice);
    }

    @Test
    void corruptedFilesAreReadOrRefusedButNeverCrash() throws IOException {
        byte[] example = Files.readAllBytes(Path.of(System.getProperty("brace.root"), "docs/brace.toml"));
        CommandLine line = commandLine();
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            byte[] corrupted = example.clone();
            random.ints(3, 0, corrupted.length)
                    .forEach(at -> corrupted[at] = (byte) "[]{}=.,'\"\\\n#-_0eé\0".charAt(random.nextInt(18)));
            Files.write(folder.resolve("brace.toml"), corrupted);
            try {
                assertThat(ConfigOptions.apply(line, List.of("run"), folder).arguments())
                        .startsWith("run");
            } catch (BadInputException refusal) {
                assertThat(refusal).hasMessageContaining("brace.toml");
            }
        }
    }
}
