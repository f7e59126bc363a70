/** Benchmarks of speed and accuracy. None runs in the tests. */
@NullMarked
package dev.brace.bench;

import org.jspecify.annotations.NullMarked;
