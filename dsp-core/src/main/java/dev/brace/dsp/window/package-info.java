/** The sliding window that a network takes as its input. */
@NullMarked
package dev.brace.dsp.window;

import org.jspecify.annotations.NullMarked;
