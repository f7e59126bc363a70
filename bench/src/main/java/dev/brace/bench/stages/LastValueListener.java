package dev.brace.bench.stages;

import dev.brace.model.AlertKind;
import dev.brace.model.detector.DetectorListener;

/** Keeps the detector's last output, so that the JIT compiler cannot remove the work. */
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
