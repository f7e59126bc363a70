package dev.brace.app.daemon;

import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Logs every change of the daemon's status, however brief. */
final class StateLog {
    private final Queue<Status> announced = new ConcurrentLinkedQueue<>();
    private final Supplier<Status> sensorStatus;
    private final Consumer<String> log;
    private @Nullable Status latest;
    private @Nullable Status logged;
    private @Nullable Status loggedSensorStatus;

    /** The supplier gives the status that the inputs justify, whether or not the operator has disarmed. */
    StateLog(Supplier<Status> sensorStatus, Consumer<String> log) {
        this.sensorStatus = sensorStatus;
        this.log = log;
    }

    /** Notes a status that subscribers were sent. Any thread may call this. */
    void announced(Status status) {
        announced.add(status);
    }

    /**
     * Logs the changes since the last call.
     *
     * @param early whether the inputs may still be connecting, in which case the changing details of {@code starting}
     *     are left out
     */
    void flush(boolean early) {
        do {
            latest = announced.isEmpty() ? latest : announced.remove();
            if (latest != null) {
                logIfChanged(latest, early);
            }
        } while (!announced.isEmpty());
    }

    private void logIfChanged(Status status, boolean early) {
        boolean stillStarting =
                status.state() == State.STARTING && (logged == null || logged.state() == State.STARTING);
        // The operator wants to know, before arming, what arming would give.
        Status otherwise = status.reason() == Reason.OPERATOR ? sensorStatus.get() : status;
        if (!(early && stillStarting) && !(status.equals(logged) && otherwise.equals(loggedSensorStatus))) {
            logged = status;
            loggedSensorStatus = otherwise;
            log.accept(status.describe() + (otherwise.equals(status) ? "" : "; otherwise " + otherwise.describe()));
        }
    }
}
