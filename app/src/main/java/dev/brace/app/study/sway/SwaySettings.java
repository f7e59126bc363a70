package dev.brace.app.study.sway;

import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.PlatePlacement;
import dev.brace.model.study.sway.GridSearch;

import java.util.Optional;

/**
 * What to analyse, and how.
 *
 * @param feet empty to centre feet of {@code footCm} on each recording's usual centre of pressure
 * @param correctionCmS the speed that makes a correction; empty for 3 SD of each recording's quiet stance
 * @param head the label of the head's front-to-back acceleration; empty for an IMU's first acceleration
 */
public record SwaySettings(
        PlatePlacement placement,
        Optional<BaseOfSupport> feet,
        double footCm,
        Optional<Double> correctionCmS,
        Optional<String> head,
        boolean eeg,
        GridSearch search) {}
