package dev.brace.model.detector.rule;

import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.ForcePlates;
import dev.brace.dsp.sway.MovingMedian;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.AlertLatch;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.SignalCondition;
import java.util.function.ToDoubleFunction;

/** Measures the sway on one plate, and raises one alert for each episode of scores from 0 up. It does not allocate. */
final class SwayMonitor implements InputPipeline.Decider {
    static final int RATE_HZ = 100;

    private static final int MEDIAN_STEPS = 25;

    /** It takes one second to settle after stepping on, to end an episode, and to conclude that the feet have moved. */
    private static final int HOLD_STEPS = RATE_HZ;

    private final ForcePlates plates;
    private final BaseOfSupport feet;
    private final ToDoubleFunction<float[]> scorer;
    private final InputFault fault;
    private final DetectorListener listener;
    private final MovingMedian timeToBoundary = new MovingMedian(MEDIAN_STEPS);
    private final MovingMedian speed = new MovingMedian(MEDIAN_STEPS);
    private final MovingMedian shear = new MovingMedian(MEDIAN_STEPS);
    private final float[] medians = new float[SwayMeasure.FROM_PLATE.size()];
    private final int sensors = Sensor.FORCE.bit();
    private final AlertLatch latch = new AlertLatch(0, HOLD_STEPS);
    private double lastCm;
    private double lastButOneCm;
    private double lastShearN;
    private int validSteps;
    private int outsideSteps;

    SwayMonitor(
            ForcePlates plates,
            BaseOfSupport feet,
            ToDoubleFunction<float[]> scorer,
            InputFault fault,
            DetectorListener listener) {
        this.plates = plates;
        this.feet = feet;
        this.scorer = scorer;
        this.fault = fault;
        this.listener = listener;
    }

    @Override
    public boolean step(double timeS, double[] values, double[] unfiltered, int samplesSinceReset) {
        if (!plates.isLoaded(values)) {
            fault.set(SignalCondition.UNLOADED, 0);
            return pause();
        }
        double copCm = plates.copCm(values);
        measure(copCm, plates.shearN(values));
        outsideSteps = feet.contains(copCm) ? 0 : Math.min(outsideSteps + 1, HOLD_STEPS);
        // Wrong foot limits would otherwise give one endless episode, and so no alerts while armed.
        if (outsideSteps == HOLD_STEPS) {
            fault.set(SignalCondition.OFF_FEET, copCm);
            return pause();
        }
        if (samplesSinceReset == 0 || validSteps < HOLD_STEPS) {
            validSteps = samplesSinceReset == 0 || outsideSteps > 0 ? 0 : validSteps + 1;
            return false;
        }
        decide(timeS, scorer.applyAsDouble(medians));
        return true;
    }

    /** Stops deciding. The next person on the plate begins a new episode. */
    private boolean pause() {
        validSteps = 0;
        latch.reset();
        return false;
    }

    /** The central difference belongs to the previous sample, so the other measures use that sample too. */
    private void measure(double copCm, double shearN) {
        double velocityCmS = (copCm - lastButOneCm) * RATE_HZ / 2;
        medians[0] = (float) timeToBoundary.push(feet.timeToBoundaryS(lastCm, velocityCmS));
        medians[1] = (float) speed.push(Math.abs(velocityCmS));
        medians[2] = (float) shear.push(Math.abs(lastShearN));
        lastButOneCm = lastCm;
        lastCm = copCm;
        lastShearN = shearN;
    }

    private void decide(double timeS, double score) {
        listener.score(0, timeS, (float) score);
        if (latch.update(score)) {
            listener.alert(AlertKind.INSTABILITY, timeS, AlertLatch.confidence(score), sensors);
        }
    }
}
