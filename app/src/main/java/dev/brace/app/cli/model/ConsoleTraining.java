package dev.brace.app.cli.model;

import dev.brace.app.cli.options.BraceVersion;
import dev.brace.app.console.ConsoleWorkspace;
import dev.brace.app.settings.ConfigOptions;
import dev.brace.model.training.settings.Progress;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds both sides of the console's training, which runs {@code brace train} in a child process: the command that
 * starts the child, and the child's progress reports.
 */
public final class ConsoleTraining implements Progress {
    static final String FOR_CONSOLE_FLAG = "--for-console";

    /** The main class is named as text, because it depends on this package. */
    private static final String MAIN_CLASS = "dev.brace.app.cli.Brace";

    private final PrintWriter err;
    private double completedShare;

    /**
     * Runs in the child process. It reports each per cent of progress as a line, and ends the process when the daemon
     * has gone.
     */
    ConsoleTraining(PrintWriter err) {
        this.err = err;
        Thread watcher = new Thread(ConsoleTraining::haltWhenStdinCloses, "brace-parent");
        watcher.setDaemon(true);
        watcher.start();
    }

    /**
     * Runs in the daemon. It returns a workspace whose commands use the same Java and the same classes, and whose
     * training reads the same settings file.
     */
    public static ConsoleWorkspace workspace(Path folder, List<String> configFlags) {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java, "-XX:+UseSerialGC", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "-cp", classPath));
        command.addAll(Arrays.stream(
                        System.getenv().getOrDefault("BRACE_JAVA_OPTS", "").split("\\s+"))
                .filter(option -> option.startsWith("-Xmx"))
                .toList());
        command.add(MAIN_CLASS);
        return new ConsoleWorkspace(
                folder,
                Stream.of(command, List.of("train", "--json", FOR_CONSOLE_FLAG), configFlags)
                        .flatMap(List::stream)
                        .toList(),
                Stream.concat(command.stream(), Stream.of("report", "--json", ConfigOptions.NO_CONFIG_FLAG))
                        .toList(),
                BraceVersion.get());
    }

    @Override
    public synchronized void advance(double share) {
        if ((int) (100 * (completedShare + share)) > (int) (100 * completedShare)) {
            err.printf(Locale.ROOT, "progress %.2f%n", Math.min(1, completedShare + share));
        }
        completedShare += share;
    }

    private static void haltWhenStdinCloses() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
