package dev.brace.app.server;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Shows each controller in the metrics, and passes on its acknowledgements. The work is done on another thread, because
 * registering a meter takes a lock, and so that acknowledgements cannot crowd alerts out of a queue.
 */
final class ControllerMetrics implements Controllers.Listener, AutoCloseable {
    private static final String TAG = "controller";

    private final MeterRegistry metrics;
    private final FrameListener listener;
    private final BackgroundWorker worker;

    ControllerMetrics(MeterRegistry metrics, FrameListener listener) {
        this.metrics = metrics;
        this.listener = listener;
        worker = new BackgroundWorker("controllers", metrics);
    }

    @Override
    public void added(String name, Supplier<ControllerStatus> status) {
        worker.run(() -> {
            gauge("connected", status, now -> now.connected() ? 1 : 0);
            gauge("alarm", status, now -> now.isAlarm() ? 1 : 0);
            gauge("round.trip.seconds", status, now -> now.roundTripUs() < 0 ? Double.NaN : now.roundTripUs() / 1e6);
            gauge(
                    "last.alert.id",
                    status,
                    now -> now.last() == null ? 0 : now.last().alertId());
            gauge(
                    "last.outcome",
                    status,
                    now -> now.last() == null ? 0 : now.last().outcome().code());
            gauge(
                    "last.delay.seconds",
                    status,
                    now -> now.last() == null ? Double.NaN : now.last().afterUs() / 1e6);
        });
    }

    @Override
    public void removed(String name) {
        worker.run(() -> metrics.getMeters().stream()
                .filter(meter -> name.equals(meter.getId().getTag(TAG)))
                .forEach(metrics::remove));
    }

    @Override
    public void acknowledged(Acknowledgement acknowledgement) {
        worker.run(() -> {
            metrics.counter(
                            "brace.controller.acknowledgements",
                            TAG,
                            acknowledgement.controller(),
                            "outcome",
                            acknowledgement.outcome().id())
                    .increment();
            listener.acknowledged(acknowledgement);
        });
    }

    @Override
    public void close() {
        worker.close();
    }

    private void gauge(String name, Supplier<ControllerStatus> status, ToDoubleFunction<ControllerStatus> value) {
        Gauge.builder("brace.controller." + name, () -> value.applyAsDouble(status.get()))
                .tag(TAG, status.get().name())
                .register(metrics);
    }
}
