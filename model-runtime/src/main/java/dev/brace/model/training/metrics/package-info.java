/** How well alerts and scores match the events that really happened. */
@NullMarked
package dev.brace.model.training.metrics;

import org.jspecify.annotations.NullMarked;
