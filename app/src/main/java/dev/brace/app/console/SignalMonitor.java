package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.InputSnapshot;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.daemon.input.SampleHistory;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.lsl.StreamInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects the daemon's samples and scores for display while a page is open. Use it only on the daemon's own thread.
 */
final class SignalMonitor {
    private final Daemon daemon;
    private final StreamCopies viewers =
            new StreamCopies(stream -> stream.info().isMarkers()
                    ? RecordedStream.NONE
                    : new StreamViewer(stream.info().spec()));
    private Map<SampleHistory, Long> nextScoreIndex = Map.of();

    SignalMonitor(Daemon daemon) {
        this.daemon = daemon;
    }

    /** Starts watching the given streams, and stops watching all others. */
    void updateStreams(List<LiveStream> streams) {
        viewers.update(streams);
    }

    /** Returns a message with the samples and scores since the last call. */
    ObjectNode signalsMessage() {
        ObjectNode message =
                ConsoleJson.newObject().put("type", "signals").put("now_s", ConsoleJson.roundTime(daemon.nowS()));
        ArrayNode traces = message.putArray("traces");
        viewers.forEach((stream, sink) -> {
            if (sink instanceof StreamViewer viewer) {
                viewer.drainTo(traces);
            }
        });
        ArrayNode scores = message.putArray("scores");
        Map<SampleHistory, Long> endIndexByHistory = new HashMap<>();
        for (InputSnapshot view : daemon.inputs()) {
            SampleHistory history = view.metrics().scores;
            ArrayNode rows = scores.addObject()
                    .put("sensor", view.input().sensor().id())
                    .put("stream", view.input().stream())
                    .put("kind", view.input().kind().id())
                    .put("threshold", view.threshold())
                    .put("supported", view.supportedThreshold())
                    .putArray("rows");
            long count = history.count();
            for (long i = Math.max(history.oldest(), nextScoreIndex.getOrDefault(history, count)); i < count; i++) {
                rows.addArray().add(ConsoleJson.roundTime(history.timeS(i))).add(history.value(i, 0));
            }
            endIndexByHistory.put(history, count);
        }
        nextScoreIndex = endIndexByHistory;
        return message;
    }

    void addToPanel(ObjectNode panel) {
        List<InputSnapshot> inputs = daemon.inputs();
        addSensitivity(inputs, panel.putArray("sensitivity"));
        ArrayNode list = panel.putArray("streams");
        viewers.forEach((stream, sink) -> {
            StreamInfo info = stream.info();
            ObjectNode entry = list.addObject()
                    .put("name", info.name())
                    .put("type", info.spec().type())
                    .put("markers", info.isMarkers())
                    .put("imu", info.spec().channelsOf(Sensor.IMU).length > 0)
                    .put("channels", info.channelCount())
                    .put("rate_hz", info.spec().rateHz());
            if (sink instanceof StreamViewer viewer) {
                viewer.addStatistics(entry, daemon.nowS(), badElectrodes(inputs, info.name()));
            }
        });
    }

    private static void addSensitivity(List<InputSnapshot> inputs, ArrayNode list) {
        for (InputSnapshot view : inputs) {
            double share = view.metrics().sensitivity();
            if (!Double.isNaN(share)) {
                list.addObject()
                        .put("sensor", view.input().sensor().id())
                        .put("stream", view.input().stream())
                        .put("share", share)
                        .put("impaired", view.metrics().isImpaired());
            }
        }
    }

    private static List<String> badElectrodes(List<InputSnapshot> inputs, String stream) {
        return inputs.stream()
                .map(InputSnapshot::metrics)
                .filter(input -> input.boundStream().equals(stream))
                .flatMap(input -> input.badElectrodes().stream())
                .toList();
    }
}
