package dev.brace.model.detector.rule;

import dev.brace.dsp.gait.StrideValidator;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.SignalCondition;


/**
 * Turns verdicts on strides into one alert for each unstable episode. It scores only while it has fresh verdicts, so
 * that
 * without them its inputs count as blind. It goes by sample time, and does not allocate.
 */
final class GaitMonitor implements StrideSegmenter.Sink {
    /** An episode begins when the mean verdict reaches this. */
    static final float UNSTABLE = 0.7f;

    /** It ends when the mean is down to this. */
    private static final double STABLE = 0.3;

    private static final int VERDICTS = 3;

    /** In strides from its stride's end: a verdict that takes longer is thrown away. */
    private static final double DUE = 1;

    /** In strides from its stride's end: a verdict outlasts one stride that is left out, and not two. */
    private static final double GOOD_FOR = 2.5;

    /** Lets the daemon arm, which would otherwise withhold the one alert of an episode that is under way. */
    private static final double ARMING_S = 0.3;

    /** Time enough for the first verdict on the slowest walk. Until then, having none is no fault. */
    private static final double FIRST_VERDICT_S = 2 * StrideValidator.LONGEST_S;

    private final StrideMailbox handover;
    private final Runnable ask;
    private final DetectorListener listener;
    private final int sensors = Sensor.EEG.bit() | Sensor.FORCE.bit();
    private final double[] verdicts = new double[VERDICTS];
    private long count;
    private float mean;
    private double endS;
    private double goodForS;
    private double judgingSinceS = Double.NaN;
    private double firstS = Double.NaN;
    private boolean settled;
    private boolean inEpisode;

    /** Why there is no verdict, should there be none. */
    private SignalCondition lack = SignalCondition.NO_STRIDES;

    GaitMonitor(StrideMailbox handover, Runnable ask, DetectorListener listener) {
        this.handover = handover;
        this.ask = ask;
        this.listener = listener;
    }

    @Override
    public void cycle(double fromS, double toS, double[][] byChannel) {
        if (handover.offer(fromS, toS, byChannel)) {
            ask.run();
        } else {
            lack = SignalCondition.OVERDUE;
        }
    }

    @Override
    public boolean step(int input, double timeS, InputFault findings) {
        if (Math.abs(timeS - endS) > goodForS) {
            count = 0;
        }
        if (handover.isAnswered()) {
            collect(timeS);
        }
        firstS = Double.isNaN(firstS) ? timeS : firstS;
        settled |= count >= VERDICTS || (count == 0 && Math.abs(timeS - firstS) > FIRST_VERDICT_S);
        if (count < VERDICTS) {
            judgingSinceS = Double.NaN;
            inEpisode = false;
            if (settled) {
                findings.note(lack, 0);
            }
            return false;
        }
        decide(input, timeS);
        return true;
    }

    private void collect(double timeS) {
        double verdict = handover.collect();
        if (!(verdict >= 0 && verdict <= 1) || Math.abs(timeS - handover.endS()) > DUE * handover.strideS()) {
            lack = SignalCondition.OVERDUE;
            return;
        }
        lack = SignalCondition.NO_STRIDES;
        endS = handover.endS();
        goodForS = GOOD_FOR * handover.strideS();
        verdicts[(int) (count++ % VERDICTS)] = verdict;
        double sum = 0;
        for (double recent : verdicts) {
            sum += recent;
        }
        mean = (float) (sum / VERDICTS);
    }

    private void decide(int input, double timeS) {
        judgingSinceS = Double.isNaN(judgingSinceS) ? timeS : judgingSinceS;
        listener.score(input, timeS, mean);
        if (mean <= STABLE) {
            inEpisode = false;
        } else if (mean >= UNSTABLE && !inEpisode && timeS - judgingSinceS >= ARMING_S) {
            inEpisode = true;
            listener.alert(AlertKind.INSTABILITY, timeS, 0.5f + 0.5f * (mean - UNSTABLE) / (1 - UNSTABLE), sensors);
        }
    }
}
