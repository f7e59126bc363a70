/** Prepares recordings for training: conditions them once, puts them on one clock, and splits them into folds. */
@NullMarked
package dev.brace.model.training.dataset;

import org.jspecify.annotations.NullMarked;
