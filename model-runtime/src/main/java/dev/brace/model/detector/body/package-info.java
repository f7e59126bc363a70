/**
 * Measures what the body is doing when an alert is raised: stance, gait phase, and the disturbance's size and
 * direction.
 */
@NullMarked
package dev.brace.model.detector.body;

import org.jspecify.annotations.NullMarked;
