/** EDF, EDF+ and BDF recordings. */
@NullMarked
package dev.brace.io.format.edf;

import org.jspecify.annotations.NullMarked;
