/**
 * Classifies states, such as stable and unstable gait: feature selection, classifiers, grouped cross-validation and its
 * metrics.
 */
@NullMarked
package dev.brace.model.study.state;

import org.jspecify.annotations.NullMarked;
