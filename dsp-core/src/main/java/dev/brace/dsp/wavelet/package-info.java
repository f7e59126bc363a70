/** Discrete wavelet transforms, wavelet packets and their best basis. */
@NullMarked
package dev.brace.dsp.wavelet;

import org.jspecify.annotations.NullMarked;
