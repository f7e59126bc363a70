/** The whole chain on a simulated walker, with nothing to plug in. */
@NullMarked
package dev.brace.app.demo;

import org.jspecify.annotations.NullMarked;
