/** BrainVision recordings: a header (.vhdr), its data (.eeg) and its markers (.vmrk). */
@NullMarked
package dev.brace.io.format.brainvision;

import org.jspecify.annotations.NullMarked;
