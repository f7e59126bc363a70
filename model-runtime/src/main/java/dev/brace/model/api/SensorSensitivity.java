package dev.brace.model.api;

import java.util.List;

/**
 * How well one of a model's sensors would detect a slip now.
 *
 * @param sensor {@code eeg}, {@code force} or {@code imu}
 * @param stream the stream's name in the calibration
 * @param share the estimated share of slips that it would find, from 0 to 1; 0 while it is not deciding
 * @param impaired whether it is not deciding, or might miss many slips that it found in the calibration
 * @param badElectrodes the labels of the electrodes that it is deciding without
 * @param detail what limits it, in words for a person; empty if nothing does
 */
public record SensorSensitivity(
        String sensor, String stream, double share, boolean impaired, List<String> badElectrodes, String detail) {}
