package dev.brace.app.cli.live;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C and SIGTERM into a stop request, so that a command can clean up and choose its own exit code. */
final class GracefulShutdown {
    private static final long SHUTDOWN_TIMEOUT_S = 30;

    /** The work of a command. It must check regularly whether a stop was requested. */
    @FunctionalInterface
    interface StoppableTask {
        int run(BooleanSupplier stopRequested) throws InterruptedException, IOException;
    }

    private GracefulShutdown() {}

    static int runUntilStopped(StoppableTask task) throws InterruptedException, IOException {
        AtomicBoolean requested = new AtomicBoolean();
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        Thread hook = new Thread(
                () -> {
                    requested.set(true);
                    Runtime.getRuntime()
                            .halt(exitCode.completeOnTimeout(1, SHUTDOWN_TIMEOUT_S, TimeUnit.SECONDS)
                                    .join());
                },
                "brace-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        int code = 1;
        try {
            code = task.run(requested::get);
            return code;
        } finally {
            exitCode.complete(code);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException stopping) {
                hook.join();
            }
        }
    }
}
