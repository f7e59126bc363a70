/** LSL protocol 1.10 as bytes, with no sockets or threads. What breaks the protocol raises a ProtocolException. */
@NullMarked
package dev.brace.io.lsl.wire;

import org.jspecify.annotations.NullMarked;
