/** The detector as a library. This package is Brace's only public Java API; all others may change in any release. */
@NullMarked
package dev.brace.model.api;

import org.jspecify.annotations.NullMarked;
