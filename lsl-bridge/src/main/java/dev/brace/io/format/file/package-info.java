/** What the readers of every format share: buffered access, text decoding, limits and messages. */
@NullMarked
package dev.brace.io.format.file;

import org.jspecify.annotations.NullMarked;
