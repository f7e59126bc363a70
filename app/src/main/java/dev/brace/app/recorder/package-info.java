/** Saves live LSL streams to a file. */
@NullMarked
package dev.brace.app.recorder;

import org.jspecify.annotations.NullMarked;
