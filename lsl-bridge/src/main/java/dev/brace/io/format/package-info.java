/** Opens a recording of any supported format. */
@NullMarked
package dev.brace.io.format;

import org.jspecify.annotations.NullMarked;
