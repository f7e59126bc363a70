/** The analog channels and events of C3D files, as motion-capture systems save force plates. */
@NullMarked
package dev.brace.io.format.c3d;

import org.jspecify.annotations.NullMarked;
