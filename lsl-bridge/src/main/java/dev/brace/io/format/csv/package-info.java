/** Readers for recordings and event lists in CSV and TSV tables, as devices and spreadsheets save them. */
@NullMarked
package dev.brace.io.format.csv;

import org.jspecify.annotations.NullMarked;
