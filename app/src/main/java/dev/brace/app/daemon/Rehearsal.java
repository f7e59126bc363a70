package dev.brace.app.daemon;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Quantity;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.Feed;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Runs noise through a throw-away detector, so that the JIT has compiled the path before a real alert needs it. */
final class Rehearsal {
    /** 20,000 decisions an input, well past the point at which HotSpot compiles a method fully. */
    private static final int SAMPLES = 100_000;

    private static final double RATE_HZ = 500;
    private static final Duration LIMIT = Duration.ofSeconds(1);

    private Rehearsal() {}

    static void run(Model model, Engine engine) {
        Detector detector = new Detector(model, engine, (kind, timeS, confidence, sensors) -> {});
        SplittableRandom random = new SplittableRandom(1);
        List<DoubleConsumer> noises = IntStream.range(0, model.inputs().size())
                .mapToObj(i -> noise(detector, i, model.inputs().get(i), random))
                .toList();
        long startNs = System.nanoTime();
        for (int i = 0; i < SAMPLES && System.nanoTime() - startNs < LIMIT.toNanos(); i++) {
            for (DoubleConsumer noise : noises) {
                noise.accept(i / RATE_HZ);
            }
        }
    }

    /** Pushes one sample, of the size that the calibration had, at each time that it is given. */
    private static DoubleConsumer noise(Detector detector, int index, Input input, SplittableRandom random) {
        List<Channel> channels = input.source().channels();
        Feed feed = detector.connect(
                index, new StreamSpec(input.stream(), input.sensor().id(), RATE_HZ, channels));
        double[] sizes = IntStream.range(0, channels.size())
                .mapToDouble(c -> input.sizes()[c] / Quantity.factor(channels.get(c)))
                .toArray();
        double[] values = new double[sizes.length];
        return timeS -> {
            for (int c = 0; c < values.length; c++) {
                values[c] = sizes[c] * random.nextGaussian();
            }
            feed.push(timeS, values);
        };
    }
}
