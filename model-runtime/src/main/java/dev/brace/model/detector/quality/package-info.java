/** Checks an input's signal while the detector runs, and describes the faults that it finds. */
@NullMarked
package dev.brace.model.detector.quality;

import org.jspecify.annotations.NullMarked;
