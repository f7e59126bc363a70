package dev.brace.app.demo;

import dev.brace.app.protocol.Frame;
import dev.brace.app.server.Acknowledgement;
import dev.brace.dsp.signal.Marker;
import org.jspecify.annotations.Nullable;

/** Receives a demo's events and alerts, on the subscriber's thread. Times are in seconds from the start of the walk. */
public interface DemoListener {
    /** This is called when the walker slips or the cable is knocked. */
    void onEvent(Marker event);

    /**
     * This is called when an alert reaches the subscriber.
     *
     * @param cause the event that the alert follows, or null if there is none
     */
    void onAlert(Frame frame, double receivedS, @Nullable Marker cause);

    /** This is called when the controller changes what it does, with words such as "stiffens". */
    default void onAction(String action, double timeS) {}

    /** This is called when the daemon has the controller's answer to an alert that followed a slip. */
    default void onAcknowledgement(Acknowledgement acknowledgement, double timeS, double afterSlipMs) {}
}
