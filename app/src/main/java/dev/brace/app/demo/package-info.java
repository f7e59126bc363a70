/** Runs the whole chain from sensor to subscriber on a simulated walker, with no hardware. */
@NullMarked
package dev.brace.app.demo;

import org.jspecify.annotations.NullMarked;
