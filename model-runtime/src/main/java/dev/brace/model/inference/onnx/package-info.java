/** Exports a model for other runtimes: its networks in ONNX, and the processing before and after them in JSON. */
@NullMarked
package dev.brace.model.inference.onnx;

import org.jspecify.annotations.NullMarked;
