/** The commands that use live LSL streams or a running daemon, with the options that only they need. */
@NullMarked
package dev.brace.app.cli.live;

import org.jspecify.annotations.NullMarked;
