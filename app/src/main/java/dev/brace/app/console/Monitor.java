package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.History;
import dev.brace.app.daemon.InputView;
import dev.brace.app.daemon.LiveStream;
import dev.brace.app.recorder.Lane;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.device.Triggers;
import dev.brace.io.lsl.StreamInfo;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Follows the daemon's streams and scores while a page is open. For the daemon's own thread. */
final class Monitor {
    private final Daemon daemon;
    private final Happenings happenings;
    private final Map<LiveStream, Lane> lanes = new LinkedHashMap<>();
    private Map<History, Long> nextScores = Map.of();

    Monitor(Daemon daemon, Happenings happenings) {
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
                Lane lane = stream.info().isMarkers()
                        ? Lane.marking(
                                (timeS, texts) -> happenings.marker(timeS, Triggers.eventName(String.join(" ", texts))))
                        : new Scope(
                                stream.info().spec(), trigger -> happenings.marker(trigger.timeS(), trigger.label()));
                lanes.put(stream, lane);
                stream.copyTo(lane);
            }
        }
    }

    /** The samples and scores since the last call. */
    ObjectNode signals() {
        ObjectNode message = Json.object().put("type", "signals").put("now_s", Json.time(daemon.nowS()));
        ArrayNode traces = message.putArray("traces");
        for (Lane lane : lanes.values()) {
            if (lane instanceof Scope scope) {
                scope.drainTo(traces);
            }
        }
        ArrayNode scores = message.putArray("scores");
        Map<History, Long> reached = new HashMap<>();
        for (InputView view : daemon.inputs()) {
            History history = view.scores();
            ArrayNode rows = scores.addObject()
                    .put("sensor", view.input().sensor().id())
                    .put("stream", view.input().stream())
                    .put("kind", view.input().kind().id())
                    .put("threshold", view.threshold())
                    .put("supported", view.supported())
                    .putArray("rows");
            long count = history.count();
            for (long i = Math.max(history.oldest(), nextScores.getOrDefault(history, count)); i < count; i++) {
                rows.addArray().add(Json.time(history.timeS(i))).add(history.value(i, 0));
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
            if (lane instanceof Scope scope) {
                scope.describe(entry, daemon.nowS());
            }
        });
    }
}
