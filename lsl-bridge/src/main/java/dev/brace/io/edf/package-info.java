/** EDF, EDF+ and BDF recordings. */
@NullMarked
package dev.brace.io.edf;

import org.jspecify.annotations.NullMarked;
