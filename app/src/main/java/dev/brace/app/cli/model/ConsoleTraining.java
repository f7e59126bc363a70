package dev.brace.app.cli.model;

import dev.brace.app.cli.Brace;
import dev.brace.app.console.CalibrationWorkspace;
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

/** Both ends of the console's training, which is {@code brace train} in a process of its own. */
public final class ConsoleTraining implements Progress {
    static final String FLAG = "--for-console";

    private final PrintWriter err;
    private double done;

    /** In that process: reports each per cent as a line, and ends it when the daemon has gone. */
    ConsoleTraining(PrintWriter err) {
        this.err = err;
        Thread watcher = new Thread(ConsoleTraining::endWithInput, "brace-parent");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** In the daemon: the same Java and the same classes, with the flags that choose the same settings file. */
    public static CalibrationWorkspace workplace(Path folder, List<String> configFlags) {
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
        command.addAll(List.of(Brace.class.getName(), "train", "--json", FLAG));
        command.addAll(configFlags);
        return new CalibrationWorkspace(folder, command, Brace.version());
    }

    @Override
    public synchronized void advance(double share) {
        if ((int) (100 * (done + share)) > (int) (100 * done)) {
            err.printf(Locale.ROOT, "progress %.2f%n", Math.min(1, done + share));
        }
        done += share;
    }

    private static void endWithInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
