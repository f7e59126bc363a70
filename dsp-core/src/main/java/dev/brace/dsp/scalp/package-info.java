/** Where electrodes lie on the head. */
@NullMarked
package dev.brace.dsp.scalp;

import org.jspecify.annotations.NullMarked;
