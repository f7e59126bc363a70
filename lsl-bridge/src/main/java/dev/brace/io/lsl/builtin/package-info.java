/** The back end that needs nothing installed: LSL protocol 1.10 over IPv4, on Netty. */
@NullMarked
package dev.brace.io.lsl.builtin;

import org.jspecify.annotations.NullMarked;
