package dev.brace.model.detector.quality;

/** Whether an input is fit to decide on. A fault stands until the signal has been sound for a second. */
public enum SignalCondition {
    /** The filters are filling, after the start. */
    SETTLING,
    HEALTHY,
    /** A channel sends values that are not numbers. */
    NOT_A_NUMBER,
    /** A channel is dead or railed. */
    FLAT,
    /** A channel has leapt far beyond anything that a brain does. */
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
    /** The centre of pressure stays where the feet are not said to be. */
    OFF_FEET,
    /** No sound strides are coming: the person is not walking, or their strides are being left out. */
    NO_STRIDES,
    /** The work that is done off the detector thread hangs or falls behind. */
    OVERDUE
}
