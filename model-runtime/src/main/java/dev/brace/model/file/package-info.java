/** Models on disk. */
@NullMarked
package dev.brace.model.file;

import org.jspecify.annotations.NullMarked;
