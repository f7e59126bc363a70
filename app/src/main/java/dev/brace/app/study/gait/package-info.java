/** Heel strikes, stride statistics and gait cycles, as a report. */
@NullMarked
package dev.brace.app.study.gait;

import org.jspecify.annotations.NullMarked;
