/** Targets for Jazzer: each feeds one decoder whatever bytes it is given, and throws if a promise is broken. */
@NullMarked
package dev.brace.bench.fuzz;

import org.jspecify.annotations.NullMarked;
