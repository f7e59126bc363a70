/** Works out the daemon's state from whether each input is receiving samples and making decisions. */
@NullMarked
package dev.brace.app.daemon.state;

import org.jspecify.annotations.NullMarked;
