/** Power spectral density. */
@NullMarked
package dev.brace.dsp.spectrum;

import org.jspecify.annotations.NullMarked;
