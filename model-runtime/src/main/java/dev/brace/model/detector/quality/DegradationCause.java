package dev.brace.model.detector.quality;

/** A reason why a whole input is degraded, with the advice for the operator. */
enum DegradationCause {
    INSENSITIVE("it would miss many slips that it found in the calibration, so check the sensor and its cable"),
    WEAK_MODEL("the model missed too many slips in its calibration, so calibrate again or make it more sensitive"),
    MOTIONLESS("it has not moved for a long time, so check that it is still worn"),
    UNLOADED("it carries far less weight than in the calibration, so check that the person is on it, "
            + "and check its cable and unit"),
    STANDING("the person seems to stand, and without an IMU a slip is found only in walking"),
    QUIET_BELT("one belt shows no steps, so check its cable, and that each foot is on its own belt"),
    QUIET_GYROSCOPES("its gyroscopes show far less movement than its accelerometers, so check their unit and range"),
    TURNED("it seems to face another way than in the calibration, so check its strap, "
            + "and that the person moves as they did then"),
    ALERTING_TOO_OFTEN("it alerts far too often, so check that it is worn and fixed as in the calibration");

    final String advice;

    DegradationCause(String advice) {
        this.advice = advice;
    }
}
