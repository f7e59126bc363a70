/** Networks as Deeplearning4j defines, trains and serves them. Only this package touches DL4J and its native code. */
@NullMarked
package dev.brace.model.training.dl4j;

import org.jspecify.annotations.NullMarked;
