/** The subcommands of {@code brace study}, which analyse recordings offline and write a report. */
@NullMarked
package dev.brace.app.cli.study;

import org.jspecify.annotations.NullMarked;
