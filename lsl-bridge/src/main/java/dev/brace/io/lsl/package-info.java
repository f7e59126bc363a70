/** The interface to LabStreamingLayer (LSL) that the rest of Brace uses, whichever back end carries the samples. */
@NullMarked
package dev.brace.io.lsl;

import org.jspecify.annotations.NullMarked;
