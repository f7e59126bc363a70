/** Products and statistics of matrices whose rows are whole channels. */
@NullMarked
package dev.brace.dsp.matrix;

import org.jspecify.annotations.NullMarked;
