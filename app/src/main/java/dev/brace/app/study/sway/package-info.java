/** Runs the study of standing balance: sway, corrections, and whether sway predicts an N1. */
@NullMarked
package dev.brace.app.study.sway;

import org.jspecify.annotations.NullMarked;
