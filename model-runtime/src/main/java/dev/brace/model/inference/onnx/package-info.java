/** A model for other runtimes: its networks in ONNX, and all that goes on around them in JSON. */
@NullMarked
package dev.brace.model.inference.onnx;

import org.jspecify.annotations.NullMarked;
