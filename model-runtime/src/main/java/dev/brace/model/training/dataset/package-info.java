/** Recordings made ready to learn from: cleaned once, laid end to end on one clock, and split into folds. */
@NullMarked
package dev.brace.model.training.dataset;

import org.jspecify.annotations.NullMarked;
