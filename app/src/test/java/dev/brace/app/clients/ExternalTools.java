package dev.brace.app.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The C compiler and Python, for tests that are skipped without them. */
final class ExternalTools {
    static final Path ROOT = Path.of(System.getProperty("brace.root"));
    static final Path CLIENTS = ROOT.resolve("docs/clients");

    private ExternalTools() {}

    static void assume(String program) throws InterruptedException {
        assumeTrue(succeeds(program, "--version"), "needs " + program);
    }

    /** Compiles strictly, and with sanitizers where they work. */
    static Path compile(Path source, Path folder) throws IOException, InterruptedException {
        assume("gcc");
        String program = folder.resolve("program").toString();
        String empty = Files.writeString(folder.resolve("empty.c"), "int main(void) { return 0; }\n")
                .toString();
        String sanitize = "-fsanitize=address,undefined";
        List<String> command = new ArrayList<>(List.of("gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic"));
        if (succeeds("gcc", sanitize, "-o", program, empty) && succeeds(program)) {
            command.addAll(List.of(sanitize, "-fno-sanitize-recover=all"));
        }
        command.addAll(List.of("-I" + CLIENTS, "-o", program, source.toString()));
        output(new ProcessBuilder(command));
        return Path.of(program);
    }

    /** What a program prints. It must succeed. */
    static List<String> output(ProcessBuilder program) throws IOException, InterruptedException {
        Process process = program.redirectErrorStream(true).start();
        List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
        assertThat(process.waitFor()).as(String.join("\n", lines)).isZero();
        return lines;
    }

    private static boolean succeeds(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException absent) {
            return false;
        }
    }
}
