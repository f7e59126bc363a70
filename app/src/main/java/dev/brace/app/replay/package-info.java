/** Sends a recording on: over LSL at its real rate, or into an XDF file. */
@NullMarked
package dev.brace.app.replay;

import org.jspecify.annotations.NullMarked;
