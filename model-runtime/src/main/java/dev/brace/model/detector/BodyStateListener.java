package dev.brace.model.detector;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.body.BodyObserver;

/** Passes the detector's output on, and puts the body's state before each alert. */
final class BodyStateListener implements DetectorListener {
    private final BodyObserver body;
    private final DetectorListener next;
    private int scoredInput;

    BodyStateListener(BodyObserver body, DetectorListener next) {
        this.body = body;
        this.next = next;
    }

    @Override
    public void score(int input, double timeS, float score) {
        scoredInput = input;
        next.score(input, timeS, score);
    }

    @Override
    public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
        next.bodyState(body.describe(scoredInput, timeS, sensors != Sensor.EEG.bit()));
        next.alert(kind, timeS, confidence, sensors);
    }

    @Override
    public void unconfirmed(double timeS) {
        next.unconfirmed(timeS);
    }
}
