package dev.brace.io.lsl;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A listener that keeps what it hears, for a test to wait on. */
public final class QueueingInletListener implements InletListener {
    public record Sample(double timeS, double[] values) {}

    public record Texts(double timeS, List<String> texts) {}

    public final BlockingQueue<StreamInfo> connections = new LinkedBlockingQueue<>();
    public final BlockingQueue<Sample> samples = new LinkedBlockingQueue<>();
    public final BlockingQueue<Texts> markers = new LinkedBlockingQueue<>();
    public final BlockingQueue<Double> offsets = new LinkedBlockingQueue<>();
    public final BlockingQueue<String> losses = new LinkedBlockingQueue<>();

    public static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        return Objects.requireNonNull(queue.poll(20, TimeUnit.SECONDS), "nothing came in 20 s");
    }

    /** Waits for a loss whose reason holds these words. */
    public void awaitLoss(String words) throws InterruptedException {
        List<String> reasons = new ArrayList<>();
        while (reasons.stream().noneMatch(reason -> reason.contains(words))) {
            reasons.add(Objects.requireNonNull(losses.poll(20, TimeUnit.SECONDS), () -> "only " + reasons));
        }
    }

    @Override
    public void connected(StreamInfo stream) {
        connections.add(stream);
    }

    @Override
    public void sample(double timeS, double[] values) {
        samples.add(new Sample(timeS, values.clone()));
    }

    @Override
    public void marker(double timeS, String[] texts) {
        markers.add(new Texts(timeS, List.of(texts)));
    }

    @Override
    public void clockOffset(double timeS, double offsetS) {
        offsets.add(offsetS);
    }

    @Override
    public void lost(String reason) {
        losses.add(reason);
    }
}
