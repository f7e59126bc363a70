/** Opens a recording of any supported format. Each format's reader is in a subpackage. */
@NullMarked
package dev.brace.io.format;

import org.jspecify.annotations.NullMarked;
