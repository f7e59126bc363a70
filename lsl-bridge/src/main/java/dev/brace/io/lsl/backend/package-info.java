/**
 * What the LSL back ends share: reconnecting to a source after a restart, and correcting its timestamps to the local
 * clock.
 */
@NullMarked
package dev.brace.io.lsl.backend;

import org.jspecify.annotations.NullMarked;
