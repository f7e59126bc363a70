/** The causal path from EEG and vertical force to gait cycles, and the rule that judges them. */
@NullMarked
package dev.brace.model.gait;

import org.jspecify.annotations.NullMarked;
