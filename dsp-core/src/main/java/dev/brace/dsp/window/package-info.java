/** The sliding window that a network looks at. */
@NullMarked
package dev.brace.dsp.window;

import org.jspecify.annotations.NullMarked;
