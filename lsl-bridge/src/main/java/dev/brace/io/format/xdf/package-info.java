/** XDF, the file format of LabStreamingLayer: reading with clock correction, and writing. */
@NullMarked
package dev.brace.io.format.xdf;

import org.jspecify.annotations.NullMarked;
