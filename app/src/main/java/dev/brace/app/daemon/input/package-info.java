/** Finds an LSL stream for each input, corrects its timestamps, and passes its samples to the detector thread. */
@NullMarked
package dev.brace.app.daemon.input;

import org.jspecify.annotations.NullMarked;
