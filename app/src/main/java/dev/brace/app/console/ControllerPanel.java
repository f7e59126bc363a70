package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.server.Acknowledgement;
import dev.brace.app.server.ControllerStatus;
import java.util.List;

/** Reports the named controllers to the page. */
final class ControllerPanel {
    private ControllerPanel() {}

    /** Adds the required controllers that are missing. They go with the state, which is sent most often. */
    static void addAlarms(List<ControllerStatus> controllers, ObjectNode state) {
        controllers.stream()
                .filter(ControllerStatus::isAlarm)
                .map(ControllerStatus::name)
                .forEach(state.putArray("missing")::add);
    }

    static void addToPanel(List<ControllerStatus> controllers, ObjectNode panel) {
        ArrayNode rows = panel.putArray("controllers");
        for (ControllerStatus controller : controllers) {
            ObjectNode row = rows.addObject().put("name", controller.name()).put("connected", controller.connected());
            if (controller.roundTripUs() >= 0) {
                row.put("round_trip_ms", controller.roundTripUs() / 1e3);
            }
            Acknowledgement last = controller.last();
            if (last != null) {
                row.putObject("last")
                        .put("alert_id", last.alertId())
                        .put("kind", last.kind().id())
                        .put("outcome", last.outcome().id())
                        .put("after_ms", last.afterUs() / 1e3);
            }
        }
    }
}
