/** Opens a recording of any supported format. */
@NullMarked
package dev.brace.io.recording;

import org.jspecify.annotations.NullMarked;
