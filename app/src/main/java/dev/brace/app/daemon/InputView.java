package dev.brace.app.daemon;

import dev.brace.model.detector.Post;

/**
 * One input of the model or of a rule, at one moment.
 *
 * @param threshold for the inputs that are present now
 * @param supported the EEG's lower threshold just after a perturbation alert; otherwise the same as the other
 */
public record InputView(Post input, History scores, Delays delays, float threshold, float supported) {}
