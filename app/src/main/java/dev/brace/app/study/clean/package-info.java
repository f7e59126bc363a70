/** The study that takes artefacts out of a recording's EEG, and compares the ways of doing so. */
@NullMarked
package dev.brace.app.study.clean;

import org.jspecify.annotations.NullMarked;
