/** Collects the gait cycles of a recording, for training a gait-stability model. */
@NullMarked
package dev.brace.model.study.gait;

import org.jspecify.annotations.NullMarked;
