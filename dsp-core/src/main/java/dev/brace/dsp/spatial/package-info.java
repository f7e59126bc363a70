/** Spatial filters: referencing, whitening, and filters that extract a source from many electrodes. */
@NullMarked
package dev.brace.dsp.spatial;

import org.jspecify.annotations.NullMarked;
