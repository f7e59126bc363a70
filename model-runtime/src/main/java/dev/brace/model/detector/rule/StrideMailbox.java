package dev.brace.model.detector.rule;

import dev.brace.dsp.gait.GaitCycleBuffer;
import dev.brace.dsp.signal.Segment;

import java.util.function.ToDoubleFunction;

/**
 * Passes one cycle at a time to the slow work, and its verdict back. The stage says which side owns the other fields,
 * so
 * neither waits for the other. Only {@link #run} belongs to the slow side.
 */
final class StrideMailbox implements Runnable {
    private static final int FREE = 0;
    private static final int ASKED = 1;
    private static final int ANSWERED = 2;

    private final ToDoubleFunction<Segment> instability;
    private final double[][] points;
    private double fromS;
    private double toS;
    private double verdict;
    private volatile int stage = FREE;

    StrideMailbox(int channels, ToDoubleFunction<Segment> instability) {
        this.instability = instability;
        points = new double[channels][GaitCycleBuffer.POINTS];
    }

    /** Whether it took the cycle, which it does only when the last verdict has been collected. */
    boolean offer(double cycleFromS, double cycleToS, double[][] byChannel) {
        if (stage != FREE) {
            return false;
        }
        fromS = cycleFromS;
        toS = cycleToS;
        for (int c = 0; c < points.length; c++) {
            System.arraycopy(byChannel[c], 0, points[c], 0, GaitCycleBuffer.POINTS);
        }
        stage = ASKED;
        return true;
    }

    @Override
    public void run() {
        if (stage == ASKED) {
            verdict = instability.applyAsDouble(GaitCycleBuffer.segment(fromS, toS, points));
            stage = ANSWERED;
        }
    }

    boolean isAnswered() {
        return stage == ANSWERED;
    }

    /** Once it is answered. */
    double collect() {
        double answer = verdict;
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
