/** The controller's side of the binary port. */
@NullMarked
package dev.brace.app.subscriber;

import org.jspecify.annotations.NullMarked;
