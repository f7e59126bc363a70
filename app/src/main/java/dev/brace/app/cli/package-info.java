/** The commands. Each only parses, calls and prints. */
@NullMarked
package dev.brace.app.cli;

import org.jspecify.annotations.NullMarked;
