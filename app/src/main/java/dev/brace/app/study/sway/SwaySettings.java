package dev.brace.app.study.sway;

import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.PlatePlacement;
import dev.brace.model.study.sway.GridSearch;
import java.util.Optional;

/**
 * Holds the settings of the sway study.
 *
 * @param feet the limits of the feet; if empty, feet of {@code footLengthCm} are centred on each recording's median
 *     centre of pressure
 * @param correctionCmS the speed above which a movement is a correction; if empty, 3 SD of each recording's quiet
 *     stance
 * @param headChannel the label of the head's front-to-back acceleration; if empty, an IMU's first acceleration
 */
public record SwaySettings(
        PlatePlacement placement,
        Optional<BaseOfSupport> feet,
        double footLengthCm,
        Optional<Double> correctionCmS,
        Optional<String> headChannel,
        boolean useEeg,
        GridSearch search) {}
