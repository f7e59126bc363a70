/** Artefact subspace reconstruction: directions far stronger than in calm EEG are rebuilt from the others. */
@NullMarked
package dev.brace.dsp.asr;

import org.jspecify.annotations.NullMarked;
