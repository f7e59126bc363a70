/** Power by frequency. */
@NullMarked
package dev.brace.dsp.spectrum;

import org.jspecify.annotations.NullMarked;
