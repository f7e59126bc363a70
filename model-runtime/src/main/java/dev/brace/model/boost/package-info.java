/** Gradient-boosted trees: grown by XGBoost, and evaluated without it. */
@NullMarked
package dev.brace.model.boost;

import org.jspecify.annotations.NullMarked;
