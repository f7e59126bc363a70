/** Gradient-boosted trees: grown by XGBoost, and evaluated without it. */
@NullMarked
package dev.brace.model.study.boost;

import org.jspecify.annotations.NullMarked;
