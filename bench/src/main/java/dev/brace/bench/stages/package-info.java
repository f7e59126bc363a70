/** What each stage between the wire and the alert costs by itself, in time and garbage, by JMH. */
@NullMarked
package dev.brace.bench.stages;

import org.jspecify.annotations.NullMarked;
