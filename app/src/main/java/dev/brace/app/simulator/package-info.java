/** A simulated person on a treadmill who now and then slips: EEG, belt forces, an ankle IMU and markers. */
@NullMarked
package dev.brace.app.simulator;

import org.jspecify.annotations.NullMarked;
