/** The settings that say what to train and how, and the reporting of progress. */
@NullMarked
package dev.brace.model.training.settings;

import org.jspecify.annotations.NullMarked;
