/** Connectivity between the wavelet components of one channel, and the statistics that compare groups by it. */
@NullMarked
package dev.brace.dsp.connectivity;

import org.jspecify.annotations.NullMarked;
