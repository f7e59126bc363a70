/** The rules that raise instability alerts from sway and from gait, with or without a model. */
@NullMarked
package dev.brace.model.detector.rule;

import org.jspecify.annotations.NullMarked;
