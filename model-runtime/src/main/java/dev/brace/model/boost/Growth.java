package dev.brace.model.boost;

/**
 * How to boost.
 *
 * @param rounds each adds one tree, or one for each class if there are more than two
 * @param rate the share of each tree that is kept
 */
public record Growth(int depth, int rounds, double rate) {}
