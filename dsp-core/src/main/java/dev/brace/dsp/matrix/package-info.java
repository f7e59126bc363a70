/** Products of matrices whose rows are whole channels, arranged for the cache and the JIT. */
@NullMarked
package dev.brace.dsp.matrix;

import org.jspecify.annotations.NullMarked;
