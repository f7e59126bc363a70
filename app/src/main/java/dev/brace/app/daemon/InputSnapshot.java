package dev.brace.app.daemon;

import dev.brace.app.daemon.input.InputMetrics;
import dev.brace.model.detector.InputRequirement;

/**
 * One input of the model or of a rule, as the console shows it.
 *
 * @param threshold the threshold for the inputs that are present now
 * @param supportedThreshold the EEG's lower threshold just after a perturbation alert; for other inputs, the usual one
 */
public record InputSnapshot(InputRequirement input, InputMetrics metrics, float threshold, float supportedThreshold) {}
