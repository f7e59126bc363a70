/** Device profiles, which add the metadata that known devices omit from their LSL streams, live or in a recording. */
@NullMarked
package dev.brace.io.device;

import org.jspecify.annotations.NullMarked;
