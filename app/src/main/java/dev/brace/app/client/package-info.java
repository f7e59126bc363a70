/** The controller's side of the binary port. */
@NullMarked
package dev.brace.app.client;

import org.jspecify.annotations.NullMarked;
