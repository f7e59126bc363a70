package dev.brace.app.console;

import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.InputSnapshot;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.daemon.input.SampleHistory;
import dev.brace.app.recording.RecordedStream;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.device.TriggerDecoder;
import dev.brace.io.lsl.StreamInfo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Follows the daemon's streams and scores while a page is open. For the daemon's own thread. */
final class SignalMonitor {
    private final Daemon daemon;
    private final EventLog happenings;
    private final Map<LiveStream, RecordedStream> lanes = new LinkedHashMap<>();
    private Map<SampleHistory, Long> nextScores = Map.of();

    SignalMonitor(Daemon daemon, EventLog happenings) {
        this.daemon = daemon;
        this.happenings = happenings;
    }

    /** Looks at these from now on, and at no others. */
    void follow(List<LiveStream> streams) {
        lanes.entrySet().removeIf(entry -> {
            boolean gone = !streams.contains(entry.getKey());
            if (gone) {
                entry.getKey().stopCopying(entry.getValue());
            }
            return gone;
        });
        for (LiveStream stream : streams) {
            if (!lanes.containsKey(stream)) {
                RecordedStream lane = stream.info().isMarkers()
                        ? RecordedStream.marking(
                                (timeS, texts) -> happenings.marker(timeS, TriggerDecoder.eventName(String.join(" ", texts))))
                        : new StreamViewer(
                                stream.info().spec(), trigger -> happenings.marker(trigger.timeS(), trigger.label()));
                lanes.put(stream, lane);
                stream.copyTo(lane);
            }
        }
    }

    /** The samples and scores since the last call. */
    ObjectNode signals() {
        ObjectNode message = ConsoleJson.object().put("type", "signals").put("now_s", ConsoleJson.time(daemon.nowS()));
        ArrayNode traces = message.putArray("traces");
        for (RecordedStream lane : lanes.values()) {
            if (lane instanceof StreamViewer scope) {
                scope.drainTo(traces);
            }
        }
        ArrayNode scores = message.putArray("scores");
        Map<SampleHistory, Long> reached = new HashMap<>();
        for (InputSnapshot view : daemon.inputs()) {
            SampleHistory history = view.scores();
            ArrayNode rows = scores.addObject()
                    .put("sensor", view.input().sensor().id())
                    .put("stream", view.input().stream())
                    .put("kind", view.input().kind().id())
                    .put("threshold", view.threshold())
                    .put("supported", view.supported())
                    .putArray("rows");
            long count = history.count();
            for (long i = Math.max(history.oldest(), nextScores.getOrDefault(history, count)); i < count; i++) {
                rows.addArray().add(ConsoleJson.time(history.timeS(i))).add(history.value(i, 0));
            }
            reached.put(history, count);
        }
        nextScores = reached;
        return message;
    }

    void describe(ObjectNode panel) {
        ArrayNode list = panel.putArray("streams");
        lanes.forEach((stream, lane) -> {
            StreamInfo info = stream.info();
            ObjectNode entry = list.addObject()
                    .put("name", info.name())
                    .put("type", info.spec().type())
                    .put("markers", info.isMarkers())
                    .put("imu", info.spec().channelsOf(Sensor.IMU).length > 0)
                    .put("channels", info.channelCount())
                    .put("rate_hz", info.spec().rateHz());
            if (lane instanceof StreamViewer scope) {
                scope.describe(entry, daemon.nowS());
            }
        });
    }
}
