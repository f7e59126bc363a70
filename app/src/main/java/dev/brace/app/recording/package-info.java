/** Saves live LSL streams to a file. */
@NullMarked
package dev.brace.app.recording;

import org.jspecify.annotations.NullMarked;
