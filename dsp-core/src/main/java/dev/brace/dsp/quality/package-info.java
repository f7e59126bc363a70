/** Checks on a raw stream: whether samples are missing, and whether channels are alive. */
@NullMarked
package dev.brace.dsp.quality;

import org.jspecify.annotations.NullMarked;
