/**
 * Runs the study that classifies states by their EEG: from a table of recordings to segments, and from predictions to a
 * report.
 */
@NullMarked
package dev.brace.app.study.classify;

import org.jspecify.annotations.NullMarked;
