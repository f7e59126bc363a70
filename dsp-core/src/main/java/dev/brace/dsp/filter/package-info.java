/** Causal filters that keep their state, so that the result does not depend on how the samples were chunked. */
@NullMarked
package dev.brace.dsp.filter;

import org.jspecify.annotations.NullMarked;
