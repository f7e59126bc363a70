/** The one causal path from samples to alerts, shared by live running, training, evaluation and detect. */
@NullMarked
package dev.brace.model.detector;

import org.jspecify.annotations.NullMarked;
