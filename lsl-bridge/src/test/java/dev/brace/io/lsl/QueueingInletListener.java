package dev.brace.io.lsl;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Puts every callback of an inlet into a queue that a test can wait on. */
public final class QueueingInletListener implements InletListener {
    public record Sample(double timeS, double[] values) {}

    public record MarkerSample(double timeS, List<String> texts) {}

    public final BlockingQueue<StreamInfo> connections = new LinkedBlockingQueue<>();
    public final BlockingQueue<Sample> samples = new LinkedBlockingQueue<>();
    public final BlockingQueue<MarkerSample> markers = new LinkedBlockingQueue<>();
    public final BlockingQueue<Double> offsets = new LinkedBlockingQueue<>();
    public final BlockingQueue<String> losses = new LinkedBlockingQueue<>();

    public static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        return Objects.requireNonNull(queue.poll(20, TimeUnit.SECONDS), "nothing came in 20 s");
    }

    /** Waits for a lost connection whose reason contains these words. */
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
        markers.add(new MarkerSample(timeS, List.of(texts)));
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
