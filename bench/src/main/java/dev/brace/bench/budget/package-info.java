/** Measures the daemon and the commands against their budgets for latency, load and memory. */
@NullMarked
package dev.brace.bench.budget;

import org.jspecify.annotations.NullMarked;
