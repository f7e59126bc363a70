/**
 * Works out what happened in a trial: which slips had an alert sent, which had none and why, and which alerts were
 * false.
 */
@NullMarked
package dev.brace.app.trial;

import org.jspecify.annotations.NullMarked;
