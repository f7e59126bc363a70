/** How well alerts and scores match the events that really happened. */
@NullMarked
package dev.brace.model.grading;

import org.jspecify.annotations.NullMarked;
