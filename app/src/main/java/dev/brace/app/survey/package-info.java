/**
 * Surveys every reachable LSL stream for a few seconds: what it is, how its samples arrive, and whether its channels
 * work.
 */
@NullMarked
package dev.brace.app.survey;

import org.jspecify.annotations.NullMarked;
