package dev.brace.app.console;

import dev.brace.dsp.signal.BadInputException;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code brace train} in a process of its own, so that its memory, garbage and native code never touch the daemon. */
final class TrainingSubprocess implements AutoCloseable {
    private static final Path NICE = Path.of("/usr/bin/nice");
    private static final Pattern PROGRESS = Pattern.compile("progress ([0-9.]+)");
    private static final String FAILURE = "brace: ";

    private final Process process;
    private final CompletableFuture<JsonNode> summary = new CompletableFuture<>();
    private volatile double progress;

    /** Starts it, at a low priority where the system has one to give. */
    TrainingSubprocess(List<String> command) {
        List<String> polite = new ArrayList<>(Files.isExecutable(NICE) ? List.of(NICE.toString()) : List.of());
        polite.addAll(command);
        try {
            process = new ProcessBuilder(polite).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new BadInputException(
                    "training could not be started (" + e.getMessage() + "). Use 'brace train'.", e);
        }
        Thread reader = new Thread(this::read, "brace-trainer");
        reader.setDaemon(true);
        reader.start();
    }

    /** From 0 to 1. */
    double progress() {
        return progress;
    }

    /**
     * What {@code train --json} printed; empty while it runs.
     *
     * @throws BadInputException with its own message, if it failed
     */
    Optional<JsonNode> summary() {
        try {
            return Optional.ofNullable(summary.getNow(null));
        } catch (CompletionException e) {
            throw new BadInputException(
                    String.valueOf(Objects.requireNonNull(e.getCause()).getMessage()), e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private void read() {
        String printed = "";
        String failure = "";
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher share = PROGRESS.matcher(line);
                if (share.matches()) {
                    progress = Double.parseDouble(share.group(1));
                } else if (line.startsWith("{")) {
                    printed = line;
                } else if (line.startsWith(FAILURE) && !line.startsWith(FAILURE + "warning")) {
                    failure = line.substring(FAILURE.length());
                }
            }
            int code = process.waitFor();
            if (code != 0) {
                throw new IOException(
                        failure.isEmpty() ? "training ended with code " + code + ". Try 'brace train'." : failure);
            }
            summary.complete(ConsoleJson.parse(printed));
        } catch (IOException | InterruptedException | BadInputException e) {
            summary.completeExceptionally(e);
        }
    }
}
