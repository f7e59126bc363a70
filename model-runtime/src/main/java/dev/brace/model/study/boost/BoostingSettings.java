package dev.brace.model.study.boost;

/**
 * How to boost.
 *
 * @param rounds each adds one tree, or one for each class if there are more than two
 * @param rate the share of each tree that is kept
 */
public record BoostingSettings(int depth, int rounds, double rate) {}
