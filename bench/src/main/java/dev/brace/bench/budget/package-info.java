/** What the benchmarks say of each budget. */
@NullMarked
package dev.brace.bench.budget;

import org.jspecify.annotations.NullMarked;
