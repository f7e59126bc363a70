/** The options, converters and output helpers that several groups of commands share. */
@NullMarked
package dev.brace.app.cli.options;

import org.jspecify.annotations.NullMarked;
