/** Records live LSL streams to an XDF file. */
@NullMarked
package dev.brace.app.recording;

import org.jspecify.annotations.NullMarked;
