package dev.brace.model;

import java.util.List;

/**
 * One point on a calibration's curve of slips found against false alerts.
 *
 * @param step 0 at the trained thresholds, and higher where the model is more sensitive
 * @param shifts what is added to each input's thresholds
 * @param outOfFold the results for each kind of alert, with every input present
 */
public record OperatingPoint(int step, float[] shifts, List<Provenance.AlertFigures> outOfFold) {}
