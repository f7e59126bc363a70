package dev.brace.model.detector.rule;

import dev.brace.dsp.gait.StrideValidator;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.AlertLatch;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.SignalCondition;

/**
 * Turns the classifier's results for strides into one alert for each unstable episode. It scores only while it has
 * recent results, so that its inputs count as blind without them. It uses sample time, and does not allocate.
 */
final class GaitMonitor implements StrideSegmenter.Sink {
    /** An episode begins when the mean probability reaches this. */
    static final float UNSTABLE_THRESHOLD = 0.7f;

    /** An episode ends when the mean probability falls to this. */
    private static final double STABLE_THRESHOLD = 0.3;

    private static final int STRIDES_AVERAGED = 3;

    /** A result that comes more than this many strides after its stride's end is discarded. */
    private static final double DEADLINE_STRIDES = 1;

    /** A result stays valid for this many strides, which outlasts one rejected stride but not two. */
    private static final double VALID_FOR_STRIDES = 2.5;

    /** The first result on the slowest walk takes this long. Until then, having none is not a fault. */
    private static final double FIRST_RESULT_S = 2 * StrideValidator.MAX_STRIDE_S;

    private final StrideMailbox mailbox;
    private final Runnable classify;
    private final DetectorListener listener;
    private final int sensors = Sensor.EEG.bit() | Sensor.FORCE.bit();
    private final double[] probabilities = new double[STRIDES_AVERAGED];
    private final AlertLatch latch = new AlertLatch(UNSTABLE_THRESHOLD - STABLE_THRESHOLD, 1);
    private long count;
    private float mean;
    private double endS;
    private double validForS;

    private double firstS = Double.NaN;
    private boolean settled;

    /** The fault to report if there is no recent result. */
    private SignalCondition missingReason = SignalCondition.NO_STRIDES;

    GaitMonitor(StrideMailbox mailbox, Runnable classify, DetectorListener listener) {
        this.mailbox = mailbox;
        this.classify = classify;
        this.listener = listener;
    }

    @Override
    public void cycle(double fromS, double toS, double[][] byChannel) {
        if (mailbox.offer(fromS, toS, byChannel)) {
            classify.run();
        } else {
            missingReason = SignalCondition.OVERDUE;
        }
    }

    @Override
    public boolean step(int input, double timeS, InputFault fault) {
        if (Math.abs(timeS - endS) > validForS) {
            count = 0;
        }
        if (mailbox.isAnswered()) {
            collect(timeS);
        }
        firstS = Double.isNaN(firstS) ? timeS : firstS;
        settled |= count >= STRIDES_AVERAGED || (count == 0 && Math.abs(timeS - firstS) > FIRST_RESULT_S);
        if (count < STRIDES_AVERAGED) {

            latch.reset();
            if (settled) {
                fault.set(missingReason, 0);
            }
            return false;
        }
        decide(input, timeS);
        return true;
    }

    private void collect(double timeS) {
        double probability = mailbox.collect();
        if (!(probability >= 0 && probability <= 1)
                || Math.abs(timeS - mailbox.endS()) > DEADLINE_STRIDES * mailbox.strideS()) {
            missingReason = SignalCondition.OVERDUE;
            return;
        }
        missingReason = SignalCondition.NO_STRIDES;
        endS = mailbox.endS();
        validForS = VALID_FOR_STRIDES * mailbox.strideS();
        probabilities[(int) (count++ % STRIDES_AVERAGED)] = probability;
        double sum = 0;
        for (double recent : probabilities) {
            sum += recent;
        }
        mean = (float) (sum / STRIDES_AVERAGED);
    }

    private void decide(int input, double timeS) {

        listener.score(input, timeS, mean);
        if (latch.update(mean - UNSTABLE_THRESHOLD)) {
            listener.alert(
                    AlertKind.INSTABILITY,
                    timeS,
                    0.5f + 0.5f * (mean - UNSTABLE_THRESHOLD) / (1 - UNSTABLE_THRESHOLD),
                    sensors);
        }
    }
}
