/** The daemon: it connects the inputs, the detector thread, the alert server and the recording, and runs them. */
@NullMarked
package dev.brace.app.daemon;

import org.jspecify.annotations.NullMarked;
