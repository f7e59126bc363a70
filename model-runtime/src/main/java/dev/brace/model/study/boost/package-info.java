/** Trains gradient-boosted trees with XGBoost, for the offline studies. */
@NullMarked
package dev.brace.model.study.boost;

import org.jspecify.annotations.NullMarked;
