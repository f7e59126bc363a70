/** Holds the benchmarks of speed and accuracy. None of them runs in the tests. */
@NullMarked
package dev.brace.bench;

import org.jspecify.annotations.NullMarked;
