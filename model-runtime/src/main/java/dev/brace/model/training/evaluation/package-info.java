/** Models tried on recordings that they have not learnt from: per event, per window, and beside the baseline. */
@NullMarked
package dev.brace.model.training.evaluation;

import org.jspecify.annotations.NullMarked;
