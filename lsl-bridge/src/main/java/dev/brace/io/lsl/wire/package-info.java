/** The encoding of LSL protocol 1.10, with no sockets or threads. A protocol violation raises a ProtocolException. */
@NullMarked
package dev.brace.io.lsl.wire;

import org.jspecify.annotations.NullMarked;
