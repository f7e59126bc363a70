/** The live path from LSL inlets through the ring to the detector, and the watch that says whether it can see. */
@NullMarked
package dev.brace.app.daemon;

import org.jspecify.annotations.NullMarked;
