/** LabStreamingLayer as the rest of Brace sees it, whichever back end carries the samples. */
@NullMarked
package dev.brace.io.lsl;

import org.jspecify.annotations.NullMarked;
