/** Heel strikes, the strides between them, and gait cycles. */
@NullMarked
package dev.brace.dsp.gait;

import org.jspecify.annotations.NullMarked;
