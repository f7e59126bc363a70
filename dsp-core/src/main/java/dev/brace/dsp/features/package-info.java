/** Numbers that describe a segment of one channel, and the choice of those that tell classes apart. */
@NullMarked
package dev.brace.dsp.features;

import org.jspecify.annotations.NullMarked;
