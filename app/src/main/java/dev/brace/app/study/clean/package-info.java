/** Runs the study that removes artefacts from a recording's EEG, and compares the methods for doing so. */
@NullMarked
package dev.brace.app.study.clean;

import org.jspecify.annotations.NullMarked;
