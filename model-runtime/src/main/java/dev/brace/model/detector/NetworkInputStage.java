package dev.brace.model.detector;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.detector.quality.ElectrodeEstimate;
import dev.brace.model.detector.quality.ElectrodeRepair;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.detector.quality.MountingCheck;
import dev.brace.model.detector.quality.RmsCheck;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns conditioned samples into a network's input. It interpolates bad electrodes, checks an IMU's mounting and the
 * signal's RMS, applies the projection and adds any posture channels. The detector, training and evaluation all use it.
 * It does not allocate.
 */
public final class NetworkInputStage {
    private final @Nullable ElectrodeRepair repair;
    private final @Nullable MountingCheck mountingCheck;
    private final RmsCheck rmsCheck;
    private final Projector projector;
    private final int settlingSteps;
    private final @Nullable PostureTracker posture;
    private final boolean keepsAbsoluteSize;
    private final int projected;
    private final float[] output;
    private int mountedSamples = ChannelSelection.SLOW_SETTLING_STEPS;

    public NetworkInputStage(Input input, InputFault fault, InputLimitations limitations) {
        settlingSteps = input.source().settlingSteps();
        CalibrationProfile profile = input.profile();
        List<Channel> channels = input.source().channels();
        repair = BadElectrodePolicy.of(input.source(), List.of()).maxDead() == 0
                ? null
                : new ElectrodeRepair(
                        Objects.requireNonNullElseGet(
                                profile.electrodes(),
                                () -> ElectrodeEstimate.of(input.source(), input.sizes(), input.projection())),
                        limitations);
        mountingCheck = input.sensor() == Sensor.IMU
                ? new MountingCheck(channels, input.sizes(), profile.mounting(), fault, limitations)
                : null;
        rmsCheck = new RmsCheck(input.sensor(), input.sizes(), settlingSteps, fault);
        projector = new Projector(input.projection());
        posture = input.posture() == null ? null : new PostureTracker(input.posture());
        keepsAbsoluteSize = input.posture() != null && !input.posture().trunkMotionOnly();
        projected = input.projection().outputs();
        output = new float[input.network().input().channels()];
    }

    /**
     * Takes a conditioner's sample, and returns the number of samples since the last fault, up to the settling time.
     */
    public int push(double[] values, double[] unfiltered, int samplesSinceReset) {
        double[] repaired = repair == null ? values : repair.apply(values);
        boolean mounted = mountingCheck == null || mountingCheck.accepts(values, unfiltered);
        mountedSamples = mounted ? Math.min(mountedSamples + 1, ChannelSelection.SLOW_SETTLING_STEPS) : 0;
        // An IMU that is being put back is still handled for a moment, so it waits the long time however quickly it
        // settles.
        int remounted = Math.max(0, mountedSamples + settlingSteps - ChannelSelection.SLOW_SETTLING_STEPS);
        int validSamples = Math.min(remounted, rmsCheck.validSamples(repaired, samplesSinceReset));
        // After a gap the noise is still there, whereas what was learnt from a faulty signal must be forgotten.
        float[] step = samplesSinceReset == 0
                ? projector.applyKeepingNoise(repaired, 0)
                : projector.apply(repaired, validSamples);
        System.arraycopy(step, 0, output, 0, projected);
        if (posture != null) {
            posture.push(unfiltered, samplesSinceReset);
            posture.writeScaled(output, projected);
        }
        return validSamples;
    }

    /** Returns the latest step of the network's input, in an array that is reused. */
    public float[] output() {
        return output;
    }

    /** Tells the checks that the latest score reached the threshold. */
    void onAlert() {
        if (mountingCheck != null) {
            mountingCheck.onAlert();
        }
    }

    /** Returns the size that a response would have now, as a share of that in the calibration. */
    double gain() {
        // With every posture channel, the network also gets the unscaled signal, however vigorous the movement.
        if (keepsAbsoluteSize) {
            return 1;
        }
        return projector.gain()
                * (repair == null ? 1 : repair.gain())
                * (mountingCheck == null ? 1 : mountingCheck.gain());
    }
}
