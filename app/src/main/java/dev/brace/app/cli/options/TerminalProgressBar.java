package dev.brace.app.cli.options;

import dev.brace.model.training.settings.Progress;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on stderr: redrawn on a terminal, and a line now and then in a log. */
public final class TerminalProgressBar implements Progress, AutoCloseable {
    private static final int WIDTH = 78;

    private final String task;
    private final PrintWriter err;

    @SuppressWarnings("SystemConsoleNull") // On JDK 22 to 24 a log gets the redrawn bar, which is only untidy.
    private final boolean terminal = System.console() != null;

    /** Shown only once there is progress, so that an error found first stands alone. */
    private @Nullable ProgressBar bar;

    private double done;
    private volatile String drawn = "";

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
                    .setUpdateIntervalMillis(terminal ? 250 : 10_000)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        done += share;
        bar.stepTo(Math.min(100, Math.round(100 * done)));
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            err.print(terminal ? System.lineSeparator() : "");
            err.flush();
        }
    }

    private void draw(String line) {
        if (line.equals(drawn)) {
            return;
        }
        drawn = line;
        err.print(terminal ? "\r" + line : line + System.lineSeparator());
        err.flush();
    }
}
