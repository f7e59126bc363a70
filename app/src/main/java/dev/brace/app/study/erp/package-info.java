/** Runs the study of evoked responses: from recordings to grand averages, their peaks and a report. */
@NullMarked
package dev.brace.app.study.erp;

import org.jspecify.annotations.NullMarked;
