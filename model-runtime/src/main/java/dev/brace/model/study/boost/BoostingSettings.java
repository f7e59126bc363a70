package dev.brace.model.study.boost;

/**
 * Holds the hyperparameters of gradient boosting.
 *
 * @param rounds the number of rounds; each adds one tree, or one for each class if there are more than two
 * @param rate the learning rate, which scales each tree's contribution
 */
public record BoostingSettings(int depth, int rounds, double rate) {}
