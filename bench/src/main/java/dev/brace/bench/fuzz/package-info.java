/** Holds the targets for Jazzer. Each passes arbitrary bytes to one decoder, and throws if an invariant is broken. */
@NullMarked
package dev.brace.bench.fuzz;

import org.jspecify.annotations.NullMarked;
