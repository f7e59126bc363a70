package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brace.dsp.signal.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs a command of Brace's in a child process, so that its memory use, garbage and native code never affect the
 * daemon.
 */
final class BraceSubprocess implements AutoCloseable {
    private static final Path NICE = Path.of("/usr/bin/nice");
    private static final Pattern PROGRESS_LINE = Pattern.compile("progress ([0-9.]+)");
    private static final double ENOUGH_PROGRESS = 0.05;
    private static final String ERROR_PREFIX = "brace: ";

    private final Process process;
    private final CompletableFuture<JsonNode> summary = new CompletableFuture<>();
    private volatile @Nullable Reading first;
    private volatile Reading latest = new Reading(0, 0);

    private record Reading(double progress, long atNs) {}

    /** Starts the process, at a low priority if the system has {@code nice}. */
    BraceSubprocess(List<String> command) {
        List<String> lowPriorityCommand =
                new ArrayList<>(Files.isExecutable(NICE) ? List.of(NICE.toString()) : List.of());
        lowPriorityCommand.addAll(command);
        try {
            process = new ProcessBuilder(lowPriorityCommand)
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new BadInputException("Java could not be started (" + e.getMessage() + "). Use the command line.", e);
        }
        Thread reader = new Thread(this::readOutput, "brace-child");
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns the progress, from 0 to 1. */
    double progress() {
        return latest.progress;
    }

    /** Estimates the seconds that are left from the pace so far, once there has been enough progress to tell. */
    OptionalDouble remainingS() {
        Reading from = first;
        double progress = latest.progress;
        return from == null || progress - from.progress < ENOUGH_PROGRESS
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        (System.nanoTime() - from.atNs) / 1e9 * (1 - progress) / (progress - from.progress));
    }

    /**
     * Returns what the command printed as JSON, or empty while it runs.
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

    /** Gives the process some time to end by itself, and leaves it running after that. */
    void await(Duration limit) {
        try {
            process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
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
                    latest = new Reading(Double.parseDouble(share.group(1)), System.nanoTime());
                    first = Objects.requireNonNullElse(first, latest);
                } else if (line.startsWith("{")) {
                    summaryLine = line;
                } else if (line.startsWith(ERROR_PREFIX) && !line.startsWith(ERROR_PREFIX + "warning")) {
                    failure = line.substring(ERROR_PREFIX.length());
                }
            }
            int code = process.waitFor();
            if (code != 0) {
                throw new IOException(
                        failure.isEmpty() ? "it ended with code " + code + ". Try the command line." : failure);
            }
            summary.complete(ConsoleJson.parse(summaryLine));
        } catch (IOException | InterruptedException | BadInputException e) {
            summary.completeExceptionally(e);
        }
    }
}
