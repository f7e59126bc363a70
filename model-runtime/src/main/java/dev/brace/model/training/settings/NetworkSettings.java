package dev.brace.model.training.settings;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Model;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.dataset.Dataset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The settings for training one network.
 *
 * @param overlapPercent the overlap of neighbouring training windows; 95 takes every window
 */
public record NetworkSettings(
        Preset preset,
        Architecture architecture,
        ElectrodeLayout layout,
        int batch,
        int overlapPercent,
        Set<CleaningStep> cleaning) {
    public static final NetworkSettings DEFAULT = of(Preset.BRACE);

    public NetworkSettings {
        if (cleaning.contains(CleaningStep.COMPONENTS)
                && (cleaning.contains(CleaningStep.LAPLACIAN) || !layout.equals(ElectrodeLayout.ALL))) {
            throw new BadInputException(
                    "--clean components replaces the channels, so it cannot go with laplacian or --layout. Give one of them.");
        }
        if (preset == Preset.FALLS && !(cleaning.isEmpty() && layout.equals(ElectrodeLayout.ALL))) {
            throw new BadInputException(
                    "--preset falls reads no EEG, so it cannot go with --clean or with a --layout other than all. Give one of them.");
        }
        if (batch < 8 || batch > 4096) {
            throw new BadInputException("a batch of " + batch + " will not do. Give --batch from 8 to 4096.");
        }
        if (overlapPercent < 0 || overlapPercent > 95 || overlapPercent % 5 != 0) {
            throw new BadInputException("an overlap of " + overlapPercent
                    + " % is not a whole number of 10 ms steps. Give --overlap from 0 to 95, in fives.");
        }
    }

    public static NetworkSettings of(Preset preset) {
        return new NetworkSettings(
                preset, Architecture.CNN, ElectrodeLayout.ALL, preset.batch, preset.overlapPercent, Set.of());
    }

    /** Returns every combination. An empty list of batches or overlaps means the preset's value. */
    public static List<NetworkSettings> grid(
            Preset preset,
            List<Architecture> architectures,
            List<ElectrodeLayout> layouts,
            List<Integer> batches,
            List<Integer> overlaps) {
        List<NetworkSettings> grid = new ArrayList<>();
        for (Architecture architecture : architectures) {
            for (ElectrodeLayout layout : layouts) {
                for (int batch : batches.isEmpty() ? List.of(preset.batch) : batches) {
                    for (int overlap : overlaps.isEmpty() ? List.of(preset.overlapPercent) : overlaps) {
                        grid.add(new NetworkSettings(preset, architecture, layout, batch, overlap, Set.of()));
                    }
                }
            }
        }
        return grid;
    }

    /** Refuses a layout whose channels the dataset lacks, before any long work. */
    public void check(Dataset dataset) {
        dataset.sources().forEach(source -> forSensor(source.sensor()).layout.positions(source.channels()));
    }

    public NetworkSettings with(Architecture other) {
        return new NetworkSettings(preset, other, layout, batch, overlapPercent, cleaning);
    }

    /** Body sensors share only the architecture with the EEG, unless the preset is their own. */
    public NetworkSettings forSensor(Sensor sensor) {
        return sensor == Sensor.EEG || preset == Preset.FALLS ? this : DEFAULT.with(architecture);
    }

    public int strideSteps() {
        return Model.WINDOW_STEPS * (100 - overlapPercent) / 100;
    }
}
