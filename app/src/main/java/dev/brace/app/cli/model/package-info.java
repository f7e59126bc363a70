/** The commands that train, evaluate, inspect, export and apply a model offline. */
@NullMarked
package dev.brace.app.cli.model;

import org.jspecify.annotations.NullMarked;
