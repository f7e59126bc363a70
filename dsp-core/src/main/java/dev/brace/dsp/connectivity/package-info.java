/** How the components of one channel rise and fall together, and the maths that compares groups by it. */
@NullMarked
package dev.brace.dsp.connectivity;

import org.jspecify.annotations.NullMarked;
