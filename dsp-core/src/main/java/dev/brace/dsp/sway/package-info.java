/** Standing balance: centre of pressure, time to boundary, corrections, and the EEG peaks that precede them. */
@NullMarked
package dev.brace.dsp.sway;

import org.jspecify.annotations.NullMarked;
