/** Replays a recording over LSL at its real rate, or copies it into an XDF file. */
@NullMarked
package dev.brace.app.replay;

import org.jspecify.annotations.NullMarked;
