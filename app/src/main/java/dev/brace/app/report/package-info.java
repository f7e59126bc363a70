/** Formats results as JSON and as self-contained HTML pages, with SVG plots and no scripts. */
@NullMarked
package dev.brace.app.report;

import org.jspecify.annotations.NullMarked;
