/** Classifies states, such as stable and unstable gait: selection, classifiers, grouped folds and their measures. */
@NullMarked
package dev.brace.model.study.state;

import org.jspecify.annotations.NullMarked;
