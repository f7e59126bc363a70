/** A short look at every LSL stream in reach: what it is, how it arrives, and whether its channels work. */
@NullMarked
package dev.brace.app.survey;

import org.jspecify.annotations.NullMarked;
