/** Fits one input to part of a dataset: its EEG cleaning, its projection and its network. */
@NullMarked
package dev.brace.model.training.fit;

import org.jspecify.annotations.NullMarked;
