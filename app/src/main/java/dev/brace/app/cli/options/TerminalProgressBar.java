package dev.brace.app.cli.options;

import dev.brace.model.training.settings.Progress;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a progress bar on stderr. It is redrawn in place on a terminal, and printed as an occasional line in a log. */
public final class TerminalProgressBar implements Progress, AutoCloseable {
    private static final int WIDTH = 78;

    private final String task;
    private final PrintWriter err;

    @SuppressWarnings(
            "SystemConsoleNull") // On JDK 22 to 24 a log counts as a terminal and gets the redrawn bar, which is untidy
    // but harmless.
    private final boolean isTerminal = System.console() != null;

    /** The bar is created at the first progress, so that an error that comes earlier is printed without it. */
    private @Nullable ProgressBar bar;

    private double completedShare;
    private volatile String lastLine = "";

    public TerminalProgressBar(String task, PrintWriter err) {
        this.task = task;
        this.err = err;
    }

    @Override
    public synchronized void advance(double share) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(100)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(isTerminal ? 250 : 10_000)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        completedShare += share;
        bar.stepTo(Math.min(100, Math.round(100 * completedShare)));
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            err.print(isTerminal ? System.lineSeparator() : "");
            err.flush();
        }
    }

    private void draw(String line) {
        if (line.equals(lastLine)) {
            return;
        }
        lastLine = line;
        err.print(isTerminal ? "\r" + line : line + System.lineSeparator());
        err.flush();
    }
}
