/** Serves the operator's web page: what it shows, which commands it can give, and who may open it. */
@NullMarked
package dev.brace.app.console;

import org.jspecify.annotations.NullMarked;
