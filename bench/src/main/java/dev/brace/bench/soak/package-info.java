/** Runs the daemon for hours with faults and controllers, and checks every alert. */
@NullMarked
package dev.brace.bench.soak;

import org.jspecify.annotations.NullMarked;
