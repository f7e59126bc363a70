/** What every other part speaks in: channels, streams, markers, recordings, and the error for bad input. */
@NullMarked
package dev.brace.dsp.signal;

import org.jspecify.annotations.NullMarked;
