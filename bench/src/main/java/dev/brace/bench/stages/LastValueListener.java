package dev.brace.bench.stages;

import dev.brace.model.AlertKind;
import dev.brace.model.detector.DetectorListener;


/** Keeps what a detector says, so that the JIT cannot drop the work. */
final class LastValueListener implements DetectorListener {
    float last;

    @Override
    public void score(int input, double timeS, float score) {
        last = score;
    }

    @Override
    public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
        last = confidence;
    }
}
