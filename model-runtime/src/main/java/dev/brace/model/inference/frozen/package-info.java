/** The frozen engine: trained weights run as vectorised Java that allocates nothing and loads no native library. */
@NullMarked
package dev.brace.model.inference.frozen;

import org.jspecify.annotations.NullMarked;
