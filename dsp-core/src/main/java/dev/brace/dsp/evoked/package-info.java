/** Evoked responses: epochs around an event, their average, and its peaks. */
@NullMarked
package dev.brace.dsp.evoked;

import org.jspecify.annotations.NullMarked;
