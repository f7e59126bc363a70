package dev.brace.model.detector.quality;

/** Whether an input's signal can be decided on. A fault lasts until the signal has been valid for the settling time. */
public enum SignalCondition {
    /** The filters are warming up after the start. */
    SETTLING,
    HEALTHY,
    /** A channel sends values that are not numbers. */
    NOT_A_NUMBER,
    /** A channel is dead or railed. */
    FLAT,
    /** The source sends the same block of samples again and again. */
    REPEATING,
    /** A channel has jumped far beyond any EEG amplitude. */
    POP,
    /** A channel stays far noisier than in the calibration. */
    NOISY,
    /** Most channels are far larger or smaller than in the calibration, as in another unit. */
    WRONG_SIZE,
    /** Samples were lost for too long to bridge, or their stamps jumped. */
    GAP,
    /** Most samples are being lost. */
    LOSSY,
    /** Nobody is on the force plate. */
    UNLOADED,
    /** The centre of pressure stays outside the stated limits of the feet. */
    OFF_FEET,
    /** No valid strides are coming: the person is not walking, or their strides are being rejected. */
    NO_STRIDES,
    /** The work that is done off the detector thread hangs or falls behind. */
    OVERDUE,
    /** The IMU has come off or turned, so that gravity or the movement is on other axes than in the calibration. */
    DISPLACED,
    /** The background is so strong that the input would find few slips. */
    INSENSITIVE,
    /** The score stays over its threshold, so that no new event could raise an alert. */
    STUCK
}
