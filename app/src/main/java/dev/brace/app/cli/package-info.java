/**
 * Holds the entry point of the command line. The commands are in the sub-packages, and each only parses, calls and
 * prints.
 */
@NullMarked
package dev.brace.app.cli;

import org.jspecify.annotations.NullMarked;
