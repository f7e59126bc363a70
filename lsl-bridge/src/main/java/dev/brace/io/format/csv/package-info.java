/** Recordings as tables of text, as devices and spreadsheets save them. */
@NullMarked
package dev.brace.io.format.csv;

import org.jspecify.annotations.NullMarked;
