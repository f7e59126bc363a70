/** Reads the settings file, and converts its entries to the command-line flags that they stand for. */
@NullMarked
package dev.brace.app.settings;

import org.jspecify.annotations.NullMarked;
