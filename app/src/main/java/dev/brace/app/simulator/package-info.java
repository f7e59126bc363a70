/** Simulates a person who walks and slips, or stands and sways, with EEG, forces, an IMU and markers. */
@NullMarked
package dev.brace.app.simulator;

import org.jspecify.annotations.NullMarked;
