/** Runs the real launcher in a folder and an LSL session that nothing else uses. */
@NullMarked
package dev.brace.bench.lab;

import org.jspecify.annotations.NullMarked;
