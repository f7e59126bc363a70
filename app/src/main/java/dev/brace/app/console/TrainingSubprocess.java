package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brace.dsp.signal.BadInputException;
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

/**
 * Runs {@code brace train} in a child process, so that its memory use, garbage and native code never affect the daemon.
 */
final class TrainingSubprocess implements AutoCloseable {
    private static final Path NICE = Path.of("/usr/bin/nice");
    private static final Pattern PROGRESS_LINE = Pattern.compile("progress ([0-9.]+)");
    private static final String ERROR_PREFIX = "brace: ";

    private final Process process;
    private final CompletableFuture<JsonNode> summary = new CompletableFuture<>();
    private volatile double progress;

    /** Starts the process, at a low priority if the system has {@code nice}. */
    TrainingSubprocess(List<String> command) {
        List<String> lowPriorityCommand =
                new ArrayList<>(Files.isExecutable(NICE) ? List.of(NICE.toString()) : List.of());
        lowPriorityCommand.addAll(command);
        try {
            process = new ProcessBuilder(lowPriorityCommand)
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new BadInputException(
                    "training could not be started (" + e.getMessage() + "). Use 'brace train'.", e);
        }
        Thread reader = new Thread(this::readOutput, "brace-trainer");
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns the progress, from 0 to 1. */
    double progress() {
        return progress;
    }

    /**
     * Returns what {@code train --json} printed, or empty while it runs.
     *
     * @throws BadInputException with the process's own message, if it failed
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

    private void readOutput() {
        String summaryLine = "";
        String failure = "";
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher share = PROGRESS_LINE.matcher(line);
                if (share.matches()) {
                    progress = Double.parseDouble(share.group(1));
                } else if (line.startsWith("{")) {
                    summaryLine = line;
                } else if (line.startsWith(ERROR_PREFIX) && !line.startsWith(ERROR_PREFIX + "warning")) {
                    failure = line.substring(ERROR_PREFIX.length());
                }
            }
            int code = process.waitFor();
            if (code != 0) {
                throw new IOException(
                        failure.isEmpty() ? "training ended with code " + code + ". Try 'brace train'." : failure);
            }
            summary.complete(ConsoleJson.parse(summaryLine));
        } catch (IOException | InterruptedException | BadInputException e) {
            summary.completeExceptionally(e);
        }
    }
}
