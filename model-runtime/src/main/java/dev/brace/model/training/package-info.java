/** From a corpus to a model: projections, networks, and thresholds set on scores from data that was held out. */
@NullMarked
package dev.brace.model.training;

import org.jspecify.annotations.NullMarked;
