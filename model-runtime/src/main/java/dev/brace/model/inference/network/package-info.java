/** Networks as plain data, free of any engine: their layers, weights and architectures. */
@NullMarked
package dev.brace.model.inference.network;

import org.jspecify.annotations.NullMarked;
