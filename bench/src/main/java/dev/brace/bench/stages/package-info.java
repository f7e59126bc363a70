/** Measures with JMH the time and garbage of each stage between the wire and the alert, in isolation. */
@NullMarked
package dev.brace.bench.stages;

import org.jspecify.annotations.NullMarked;
