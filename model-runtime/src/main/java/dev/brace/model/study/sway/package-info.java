/** Learns to predict an N1 from the sway before it, and measures how well that works. */
@NullMarked
package dev.brace.model.study.sway;

import org.jspecify.annotations.NullMarked;
