package dev.brace.app.study.sway;

import dev.brace.dsp.sway.Feet;
import dev.brace.dsp.sway.Placement;
import dev.brace.model.sway.Search;
import java.util.Optional;

/**
 * What to analyse, and how.
 *
 * @param feet empty to centre feet of {@code footCm} on each recording's usual centre of pressure
 * @param correctionCmS the speed that makes a correction; empty for 3 SD of each recording's quiet stance
 * @param head the label of the head's front-to-back acceleration; empty for an IMU's first acceleration
 */
public record SwayPlan(
        Placement placement,
        Optional<Feet> feet,
        double footCm,
        Optional<Double> correctionCmS,
        Optional<String> head,
        boolean eeg,
        Search search) {}
