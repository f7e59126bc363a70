package dev.brace.app.cli.live;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C and SIGTERM into a request, so that a command can end in its own way and with its own exit code. */
final class GracefulShutdown {
    private static final long PATIENCE_S = 30;

    /** A command's work, which asks from time to time whether it should stop. */
    @FunctionalInterface
    interface Work {
        int run(BooleanSupplier stopRequested) throws InterruptedException, IOException;
    }

    private GracefulShutdown() {}

    static int around(Work work) throws InterruptedException, IOException {
        AtomicBoolean requested = new AtomicBoolean();
        CompletableFuture<Integer> exit = new CompletableFuture<>();
        Thread hook = new Thread(
                () -> {
                    requested.set(true);
                    Runtime.getRuntime()
                            .halt(exit.completeOnTimeout(1, PATIENCE_S, TimeUnit.SECONDS)
                                    .join());
                },
                "brace-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        int code = 1;
        try {
            code = work.run(requested::get);
            return code;
        } finally {
            exit.complete(code);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException stopping) {
                hook.join();
            }
        }
    }
}
