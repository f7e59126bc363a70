/** Makes up events for a calibration that has few slips or none, and adds them to the person's own baseline. */
@NullMarked
package dev.brace.model.training.prior;

import org.jspecify.annotations.NullMarked;
