/** MATLAB files of versions 5 to 7.3, and the recordings kept in them: EEGLAB sets and 19-row matrices. */
@NullMarked
package dev.brace.io.format.mat;

import org.jspecify.annotations.NullMarked;
