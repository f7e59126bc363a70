/** What known devices leave unsaid about their LSL streams, live or in a recording. */
@NullMarked
package dev.brace.io.device;

import org.jspecify.annotations.NullMarked;
