package dev.brace.app.server;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows the controllers that give their names: whether each answers, how fast, and what it did about each alert. A
 * repeated report changes nothing, so a replay does nothing. Only the sender thread calls it, except for {@link
 * #statuses}. Times are in microseconds since the run began.
 */
final class Controllers {
    /** The limit leaves out the required controllers, which always have a place. */
    static final int LIMIT = 32;

    /** This leaves 70 ms of the promised 250 ms for the sender's next turn and the console's next update. */
    private static final long LOST_AFTER_US = 180_000;

    private static final long FORGOTTEN_AFTER_US = 60_000_000;

    /** Only this many of the latest alerts can be acknowledged. */
    private static final int RECENT_ALERTS = 64;

    /** Receives the changes on the sender thread, so it must not block. */
    interface Listener {
        void added(String name, Supplier<ControllerStatus> status);

        void removed(String name);

        void acknowledged(Acknowledgement acknowledgement);
    }

    private static final class Controller {
        /** For each recent alert, twice the id that was acknowledged, plus 1 if the controller acted. */
        final long[] acknowledged = new long[RECENT_ALERTS];

        volatile ControllerStatus status;
        long seenUs = -1;

        Controller(String name, boolean required) {
            status = new ControllerStatus(name, required, false, -1, null);
        }

        void update(boolean connected, long roundTripUs, @Nullable Acknowledgement last) {
            status = new ControllerStatus(status.name(), status.required(), connected, roundTripUs, last);
        }
    }

    private final Map<String, Controller> byName = new ConcurrentSkipListMap<>();
    private final @Nullable Frame[] recentAlerts = new Frame[RECENT_ALERTS];
    private final int capacity;
    private final Listener listener;
    private final Consumer<String> log;
    private boolean anyConnected;

    Controllers(List<String> required, Listener listener, Consumer<String> log) {
        this.listener = listener;
        this.log = log;
        capacity = LIMIT + required.size();
        required.forEach(name -> add(name, true));
    }

    /** Any thread may call this. */
    List<ControllerStatus> statuses() {
        return byName.values().stream().map(controller -> controller.status).toList();
    }

    boolean anyConnected() {
        return anyConnected;
    }

    void sent(Frame frame) {
        if (frame.isAlert()) {
            recentAlerts[slot(frame.alertId())] = frame;
        }
    }

    /** Takes a report that is known to be genuine and fresh. Returns false if there is no place for its name. */
    boolean report(Request request, long nowUs) {
        String name = request.report().name();
        Controller controller = byName.get(name);
        if (controller == null) {
            if (byName.size() >= capacity) {
                return false;
            }
            controller = add(name, false);
        }
        long roundTripUs = Math.max(0, nowUs - request.earliestSentUs());
        if (request.seenUs() > controller.seenUs) {
            controller.seenUs = request.seenUs();
            controller.update(controller.status.connected(), roundTripUs, controller.status.last());
        }
        acknowledge(controller, request.report(), nowUs - roundTripUs / 2, (roundTripUs + 1) / 2);
        return true;
    }

    /** A controller is connected while it quotes recent frames, which shows that the link works in both directions. */
    void tick(long nowUs) {
        anyConnected = false;
        if (byName.isEmpty()) {
            return;
        }
        for (Iterator<Controller> each = byName.values().iterator(); each.hasNext(); ) {
            Controller controller = each.next();
            ControllerStatus status = controller.status;
            boolean connected = controller.seenUs >= 0 && nowUs - controller.seenUs <= LOST_AFTER_US;
            anyConnected |= connected;
            if (connected != status.connected()) {
                controller.update(connected, status.roundTripUs(), status.last());
                log.accept((controller.status.isAlarm() ? "ALARM: the required controller " : "the controller ")
                        + status.name()
                        + (connected ? " is answering" : " has stopped answering"));
            } else if (!status.required() && nowUs - controller.seenUs > FORGOTTEN_AFTER_US) {
                each.remove();
                listener.removed(status.name());
            }
        }
    }

    /** The first acknowledgement of an alert stands, except that a later copy of the alert may still be acted on. */
    private void acknowledge(Controller controller, Report report, long reportedUs, long errorUs) {
        int slot = slot(report.alertId());
        Frame frame = recentAlerts[slot];
        long rank = 2 * report.alertId() + (report.outcome() == Outcome.ACTED ? 1 : 0);
        if (report.outcome() == Outcome.NONE
                || frame == null
                || frame.alertId() != report.alertId()
                || rank <= controller.acknowledged[slot]) {
            return;
        }
        controller.acknowledged[slot] = rank;
        Frame.Alert alert = frame.alert();
        // Whatever a controller claims, it cannot have acted before the alert was sent.
        long afterUs = alert.ageUs() + Math.max(0, reportedUs - report.agoUs() - frame.sentUs());
        Acknowledgement acknowledgement = new Acknowledgement(
                report.name(),
                report.alertId(),
                alert.kind(),
                report.outcome(),
                alert.timeS() + afterUs / 1e6,
                afterUs,
                errorUs);
        controller.update(controller.status.connected(), controller.status.roundTripUs(), acknowledgement);
        listener.acknowledged(acknowledgement);
    }

    private Controller add(String name, boolean required) {
        Controller controller = new Controller(name, required);
        byName.put(name, controller);
        listener.added(name, () -> controller.status);
        return controller;
    }

    private static int slot(long alertId) {
        return (int) (alertId % RECENT_ALERTS);
    }
}
