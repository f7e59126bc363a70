package dev.brace.model.detector.quality;

import dev.brace.dsp.gait.VerticalForceChannels;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;

/**
 * Degrades a force plate that carries far less weight than in the calibration, as when nobody is on it, its cable is
 * out or its unit is wrong. The input is not suspended, because someone may step on the plate and slip at once.
 */
public final class PlateLoadCheck implements BodySensorCheck {
    /** The load must reach this share of the calibration's mean. In walking, its peaks are about 1.2 times the mean. */
    private static final double MIN_SHARE = 0.6;

    private static final double RECOVERED_SHARE = 0.7;

    /** This is longer than a foot is off its plate. */
    private static final int HOLD_STEPS = 3 * Model.RATE_HZ / 2;

    private final int[] vertical;
    private final double usualLoad;
    private final InputLimitations limitations;
    private int unloadedSteps = HOLD_STEPS;

    PlateLoadCheck(Input plate, InputLimitations limitations) {
        this.limitations = limitations;
        vertical = verticalChannels(plate.source());
        // A model of format 1 stores no load. In walking, the RMS of the forces under both feet adds up to nearly that.
        float stored = plate.profile().load();
        usualLoad = stored > 0 ? stored : load(RowMatrices.toDoubles(plate.sizes()), vertical);
    }

    /** Returns the indices of a plate's vertical forces. A plate without any is not checked. */
    public static int[] verticalChannels(ChannelSelection plate) {
        return VerticalForceChannels.indicesIn(
                new StreamSpec(plate.stream(), plate.sensor().id(), Model.RATE_HZ, plate.channels()));
    }

    /** Returns the sum of a sample's vertical forces, whichever sign the lab gives them. */
    public static double load(double[] sample, int[] vertical) {
        double sum = 0;
        for (int c : vertical) {
            sum += Math.abs(sample[c]);
        }
        return sum;
    }

    @Override
    public void push(double[] filtered, double[] unfiltered) {
        double minLoad = usualLoad * (unloadedSteps == HOLD_STEPS ? RECOVERED_SHARE : MIN_SHARE);
        unloadedSteps = load(unfiltered, vertical) < minLoad ? Math.min(unloadedSteps + 1, HOLD_STEPS) : 0;
        limitations.set(DegradationCause.UNLOADED, unloadedSteps == HOLD_STEPS);
    }
}
