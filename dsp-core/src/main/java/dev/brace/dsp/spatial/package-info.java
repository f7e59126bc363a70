/** Maths across channels: referencing, whitening, and filters that pick a source out of many electrodes. */
@NullMarked
package dev.brace.dsp.spatial;

import org.jspecify.annotations.NullMarked;
