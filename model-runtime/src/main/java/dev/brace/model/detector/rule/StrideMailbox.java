package dev.brace.model.detector.rule;

import dev.brace.dsp.gait.GaitCycleBuffer;
import dev.brace.dsp.signal.Segment;
import java.util.function.ToDoubleFunction;

/**
 * Passes one stride at a time to the classifier's thread, and its result back. The stage says which thread owns the
 * other fields, so neither waits for the other. The classifier's thread calls only {@link #run}.
 */
final class StrideMailbox implements Runnable {
    private static final int FREE = 0;
    private static final int REQUESTED = 1;
    private static final int ANSWERED = 2;

    private final ToDoubleFunction<Segment> instability;
    private final double[][] points;
    private double fromS;
    private double toS;
    private double probability;
    private volatile int stage = FREE;

    StrideMailbox(int channels, ToDoubleFunction<Segment> instability) {
        this.instability = instability;
        points = new double[channels][GaitCycleBuffer.POINTS];
    }

    /** Returns whether the stride was accepted, which it is only after the last result has been collected. */
    boolean offer(double cycleFromS, double cycleToS, double[][] byChannel) {
        if (stage != FREE) {
            return false;
        }
        fromS = cycleFromS;
        toS = cycleToS;
        for (int c = 0; c < points.length; c++) {
            System.arraycopy(byChannel[c], 0, points[c], 0, GaitCycleBuffer.POINTS);
        }
        stage = REQUESTED;
        return true;
    }

    @Override
    public void run() {
        if (stage == REQUESTED) {
            probability = instability.applyAsDouble(GaitCycleBuffer.toSegment(fromS, toS, points));
            stage = ANSWERED;
        }
    }

    boolean isAnswered() {
        return stage == ANSWERED;
    }

    /** Returns the probability of instability. Call it only when {@link #isAnswered} is true. */
    double collect() {
        double answer = probability;
        stage = FREE;
        return answer;
    }

    double endS() {
        return toS;
    }

    double strideS() {
        return toS - fromS;
    }
}
