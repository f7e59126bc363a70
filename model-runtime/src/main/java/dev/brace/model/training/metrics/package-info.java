/** Measures how well alerts and scores match the marked events. */
@NullMarked
package dev.brace.model.training.metrics;

import org.jspecify.annotations.NullMarked;
