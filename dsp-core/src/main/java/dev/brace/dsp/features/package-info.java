/** Feature extraction from a segment of one channel, and selection of the features that separate classes. */
@NullMarked
package dev.brace.dsp.features;

import org.jspecify.annotations.NullMarked;
