/** Holds what the offline studies share in loading their recordings. */
@NullMarked
package dev.brace.app.study;

import org.jspecify.annotations.NullMarked;
