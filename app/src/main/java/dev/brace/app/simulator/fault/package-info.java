/** Things that go wrong in labs, done on purpose to a stream, so that people and tests can rehearse them. */
@NullMarked
package dev.brace.app.simulator.fault;

import org.jspecify.annotations.NullMarked;
