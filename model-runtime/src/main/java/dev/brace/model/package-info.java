/** A trained model as plain data: what it reads, how it prepares that, its networks and its thresholds. */
@NullMarked
package dev.brace.model;

import org.jspecify.annotations.NullMarked;
