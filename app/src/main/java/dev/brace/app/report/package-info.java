/** Results as JSON and as self-contained HTML pages, with plots drawn in SVG and no scripts. */
@NullMarked
package dev.brace.app.report;

import org.jspecify.annotations.NullMarked;
