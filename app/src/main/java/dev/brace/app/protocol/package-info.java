/** The contract with controllers: what a frame says, and its binary and JSON forms. See docs/protocol.md. */
@NullMarked
package dev.brace.app.protocol;

import org.jspecify.annotations.NullMarked;
