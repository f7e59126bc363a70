/**
 * Injects the faults that happen in labs into a stream on purpose, so that operators can practise and tests can check
 * the response.
 */
@NullMarked
package dev.brace.app.simulator.fault;

import org.jspecify.annotations.NullMarked;
