/** Trains a model from recordings, and says whether it is ready for a trial. */
@NullMarked
package dev.brace.model.training;

import org.jspecify.annotations.NullMarked;
