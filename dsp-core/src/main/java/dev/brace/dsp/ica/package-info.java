/** Independent components: three ways to find them, and rules that tell artefacts from brain. */
@NullMarked
package dev.brace.dsp.ica;

import org.jspecify.annotations.NullMarked;
