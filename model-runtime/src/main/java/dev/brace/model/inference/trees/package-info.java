/** Gradient-boosted trees as plain arrays, which the live path evaluates without XGBoost. */
@NullMarked
package dev.brace.model.inference.trees;

import org.jspecify.annotations.NullMarked;
