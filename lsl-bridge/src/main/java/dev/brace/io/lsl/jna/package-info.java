/** The back end that calls a liblsl which the lab has installed, through JNA. */
@NullMarked
package dev.brace.io.lsl.jna;

import org.jspecify.annotations.NullMarked;
