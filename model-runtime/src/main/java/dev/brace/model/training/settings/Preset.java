package dev.brace.model.training.settings;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.util.List;
import java.util.Locale;

/** A set of training settings that belong together. */
public enum Preset {
    /** These settings gave the best cross-validated results. */
    BRACE(16, 0.005, 0, 0, 20, 128, 95),
    /** The EEG settings of Barros Neto's study of slips on a treadmill (2023). */
    SLIP_STUDY(128, 0.0005, 0.5, 0, 100, 32, 80),
    /** An IMU on the trunk tells falls from daily activities, before the impact. */
    FALLS(192, 0.002, 0.2, 0.15, 40, 128, 90);

    private static final int MIN_FALL_ROUNDS = 10;
    private static final int FALLS_PER_ROUND = 4;

    public final int units;
    public final double learningRate;
    public final double dropout;
    public final double weightDecay;

    final int batch;
    final int overlapPercent;
    private final int maxRounds;

    Preset(
            int units,
            double learningRate,
            double dropout,
            double weightDecay,
            int maxRounds,
            int batch,
            int overlapPercent) {
        this.units = units;
        this.learningRate = learningRate;
        this.dropout = dropout;
        this.weightDecay = weightDecay;
        this.maxRounds = maxRounds;
        this.batch = batch;
        this.overlapPercent = overlapPercent;
    }

    /**
     * Returns the most rounds to train for. A round is 50 batches, or for the slip study one epoch. No validation stops
     * the training on falls, so fewer falls get fewer rounds.
     */
    public int rounds(int events) {
        return this == FALLS ? Math.min(maxRounds, Math.max(MIN_FALL_ROUNDS, events / FALLS_PER_ROUND)) : maxRounds;
    }

    /** Returns how many of the latest rounds the kept weights are the mean of. More depend less on the seed. */
    public int averagedRounds(int rounds) {
        return this == FALLS ? rounds / 2 : 1;
    }

    /** Returns the name that flags and reports use. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * Returns the default false-alert budget. A device that is worn all day can afford fewer than a treadmill trial.
     */
    public double falsePerMin() {
        return this == FALLS ? 0.1 : FalseAlertBudget.DEFAULT.falsePerMin();
    }

    public List<FilterSpec> filters(Sensor sensor) {
        if (sensor != Sensor.EEG) {
            return List.of(FilterSpec.highPass(1, 0.3), FilterSpec.lowPass(2, 30));
        }
        if (this == SLIP_STUDY) {
            return List.of(FilterSpec.highPass(4, 0.3), FilterSpec.notch(50), FilterSpec.bandPass(4, 4, 30));
        }
        // Low orders keep the delay near 8 ms. The hum's second harmonics would fold into the band at 100 Hz.
        return List.of(
                FilterSpec.highPass(2, 1),
                FilterSpec.lowPass(2, 30),
                FilterSpec.notch(50),
                FilterSpec.notch(60),
                FilterSpec.notch(100),
                FilterSpec.notch(120));
    }
}
