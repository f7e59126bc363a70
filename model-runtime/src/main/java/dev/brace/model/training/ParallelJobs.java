package dev.brace.model.training;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Runs independent jobs on every core. */
public final class ParallelJobs {
    private ParallelJobs() {}

    /** Returns the results in the jobs' order. The first failure is rethrown unchanged. */
    public static <T> List<T> run(List<Supplier<T>> jobs) {
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<CompletableFuture<T>> running = jobs.stream()
                    .map(job -> CompletableFuture.supplyAsync(job, pool))
                    .toList();
            return running.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            pool.shutdownNow();
        }
    }
}
