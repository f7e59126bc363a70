/** The settings file, read as the flags that it stands for. */
@NullMarked
package dev.brace.app.settings;

import org.jspecify.annotations.NullMarked;
