/** Artefact subspace reconstruction (ASR): directions far stronger than in baseline EEG are rebuilt from the others. */
@NullMarked
package dev.brace.dsp.asr;

import org.jspecify.annotations.NullMarked;
