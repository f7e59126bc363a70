package dev.brace.model.api;

/**
 * Whether one of a model's sensors can raise an alert now.
 *
 * @param sensor {@code eeg}, {@code force} or {@code imu}
 * @param stream the stream's name in the calibration
 * @param trouble why not, in words for a person; empty while deciding
 */
public record SensorHealth(String sensor, String stream, boolean deciding, String trouble) {}
