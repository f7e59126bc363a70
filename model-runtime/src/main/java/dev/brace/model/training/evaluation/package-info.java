/**
 * Evaluates models on recordings that they were not trained on: by event, by window, and against the linear baseline.
 */
@NullMarked
package dev.brace.model.training.evaluation;

import org.jspecify.annotations.NullMarked;
