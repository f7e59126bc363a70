/** The one causal path from samples to alerts, which live running, training, evaluation and {@code detect} share. */
@NullMarked
package dev.brace.model.detector;

import org.jspecify.annotations.NullMarked;
