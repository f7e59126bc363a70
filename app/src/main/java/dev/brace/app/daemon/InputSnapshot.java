package dev.brace.app.daemon;

import dev.brace.app.daemon.input.SampleHistory;
import dev.brace.app.daemon.input.StageDelays;
import dev.brace.model.detector.InputRequirement;


/**
 * One input of the model or of a rule, at one moment.
 *
 * @param threshold for the inputs that are present now
 * @param supported the EEG's lower threshold just after a perturbation alert; otherwise the same as the other
 */
public record InputSnapshot(InputRequirement input, SampleHistory scores, StageDelays delays, float threshold, float supported) {}
