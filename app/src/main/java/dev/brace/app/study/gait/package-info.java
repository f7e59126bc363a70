/** Runs the gait study, which reports heel strikes, stride statistics and gait cycles. */
@NullMarked
package dev.brace.app.study.gait;

import org.jspecify.annotations.NullMarked;
