/** XDF, the file format of LabStreamingLayer: reading with clock correction, and writing. */
@NullMarked
package dev.brace.io.xdf;

import org.jspecify.annotations.NullMarked;
