/** Sends alerts and heartbeats to subscribers, and serves the metrics. */
@NullMarked
package dev.brace.app.server;

import org.jspecify.annotations.NullMarked;
