/** What sway says about balance: the live rules, and learning to foresee an N1 from it. */
@NullMarked
package dev.brace.model.study.sway;

import org.jspecify.annotations.NullMarked;
