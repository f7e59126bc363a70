/** What the back ends share: following a source through restarts, and putting its samples on the local clock. */
@NullMarked
package dev.brace.io.lsl.backend;

import org.jspecify.annotations.NullMarked;
