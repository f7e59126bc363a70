/** The types that every module shares: channels, streams, markers, recordings, and the exception for bad input. */
@NullMarked
package dev.brace.dsp.signal;

import org.jspecify.annotations.NullMarked;
