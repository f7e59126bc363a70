/** Chooses alert thresholds from out-of-fold scores, within a false-alert budget. */
@NullMarked
package dev.brace.model.training.threshold;

import org.jspecify.annotations.NullMarked;
