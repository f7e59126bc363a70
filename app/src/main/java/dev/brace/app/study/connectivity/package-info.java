/** The study that compares groups by how the components of one channel correlate. */
@NullMarked
package dev.brace.app.study.connectivity;

import org.jspecify.annotations.NullMarked;
