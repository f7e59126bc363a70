/**
 * Electrode positions on the scalp, spline interpolation between them, bad-channel detection and the robust average
 * reference.
 */
@NullMarked
package dev.brace.dsp.scalp;

import org.jspecify.annotations.NullMarked;
