package dev.brace.model;

/**
 * The scores that raise an alert while a certain set of inputs is present.
 *
 * @param byInput one for each of the model's inputs; the values for absent inputs are not used
 * @param afterPerturbation the EEG's lower threshold just after a perturbation alert
 */
public record Thresholds(float[] byInput, float afterPerturbation) {}
