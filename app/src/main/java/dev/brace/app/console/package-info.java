/** The operator's page: what it shows, what it may command, and who may open it. */
@NullMarked
package dev.brace.app.console;

import org.jspecify.annotations.NullMarked;
