/** Independent component analysis: three methods, and rules that separate artefact components from brain components. */
@NullMarked
package dev.brace.dsp.ica;

import org.jspecify.annotations.NullMarked;
