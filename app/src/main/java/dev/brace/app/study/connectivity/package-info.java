/** Runs the study that compares groups by how the components of one EEG channel correlate. */
@NullMarked
package dev.brace.app.study.connectivity;

import org.jspecify.annotations.NullMarked;
