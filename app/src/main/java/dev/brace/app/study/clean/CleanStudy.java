package dev.brace.app.study.clean;

import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.dsp.ica.ComponentFeatures;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.SphericalSpline;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.model.training.settings.Progress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A recording with its EEG cleaned, and the account of it.
 *
 * @param cleaned reads the other streams from the original, which must stay open
 */
public record CleanStudy(Recording cleaned, StudyResults results) {
    private static final double LEAST_S = 10;
    private static final double LEAST_RATE_HZ = 64;
    private static final int LEAST_CHANNELS = 3;
    private static final int AMPLE_SAMPLES_PER_WEIGHT = 10;
    private static final double HEAD_RADIUS_CM = 9.5;

    public static CleanStudy of(Recording recording, CleanSettings plan, Progress progress) {
        try {
            Signal eeg = Signal.read(recording, Sensor.EEG);
            check(eeg, plan);
            CleanedEeg cleaning = CleanedEeg.of(eeg, plan, progress);
            List<String> notes = notes(cleaning);
            CleanTables tables = new CleanTables(cleaning);
            return new CleanStudy(
                    new ReplacedEegRecording(recording, plan.laplacian() ? laplacian(cleaning.after()) : cleaning.after()),
                    new StudyResults(
                            CleanJson.of(recording.name(), cleaning, notes),
                            Map.of(
                                    "methods",
                                    tables.methods(),
                                    "channels",
                                    tables.channels(),
                                    "components",
                                    tables.allComponents()),
                            CleanPage.of(recording.name(), cleaning, notes),
                            tables.summary(),
                            notes));
        } catch (BadInputException e) {
            throw e.in(recording.name());
        }
    }

    private static void check(Signal eeg, CleanSettings plan) {
        int channels = eeg.channels().size();
        if (channels < LEAST_CHANNELS || eeg.rateHz() < LEAST_RATE_HZ || eeg.samples() < LEAST_S * eeg.rateHz()) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "cleaning needs at least %d EEG channels, %.0f Hz and %.0f s, and this has %d, %.0f Hz and %.1f s. Use another recording.",
                    LEAST_CHANNELS,
                    LEAST_RATE_HZ,
                    LEAST_S,
                    channels,
                    eeg.rateHz(),
                    eeg.samples() / eeg.rateHz()));
        }
        if (plan.laplacian() && !unplaced(eeg).isEmpty()) {
            throw new BadInputException("the Laplacian needs every channel's position, and none is known for "
                    + unplaced(eeg) + ". Use 10-20 labels, such as Cz, or leave out --laplacian.");
        }
        int[] firstHoles = Arrays.stream(eeg.values())
                .flatMapToInt(row -> IntStream.range(0, row.length)
                        .filter(t -> !Double.isFinite(row[t]))
                        .limit(1))
                .sorted()
                .toArray();
        if (firstHoles.length > channels / 2) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%d of %d EEG channels have samples that are not numbers, the first at %.2f s. That is too many to interpolate: cut that stretch out, or fill it in.",
                    firstHoles.length,
                    channels,
                    eeg.timesS()[firstHoles[0]]));
        }
    }

    private static List<String> notes(CleanedEeg cleaning) {
        Signal eeg = cleaning.before();
        List<String> notes = new ArrayList<>();
        notes.add(
                cleaning.badWithReason().isEmpty()
                        ? "No bad channels."
                        : cleaning.badWithReason().entrySet().stream()
                                .map(bad -> bad.getKey() + " (" + bad.getValue() + ")")
                                .collect(Collectors.joining(", ", "Bad channels, replaced: ", ".")));
        if (!unplaced(eeg).isEmpty()) {
            notes.add(
                    "No position is known for " + unplaced(eeg)
                            + ". They cannot be interpolated or mapped, nor mark a component as eye or muscle. Use 10-20 labels, such as Cz.");
        }
        int components = cleaning.chosen().components().size();
        double ampleS = AMPLE_SAMPLES_PER_WEIGHT * components * components / eeg.rateHz();
        if (eeg.samples() / eeg.rateHz() < ampleS) {
            notes.add("The recording is short for " + components + " components, so the weaker ones are unreliable. "
                    + Table.number(ampleS, 0) + " s would be enough.");
        }
        if (components > 0 && !ComponentFeatures.seesEyes(eeg.labels())) {
            notes.add(
                    "No channel is beside the eyes, as Fp1 and Fp2 are, so blinks are not recognised. Look at the report's maps, and use --remove.");
        }
        return notes;
    }

    /** The first few labels that name no place; empty if all do. */
    private static String unplaced(Signal eeg) {
        List<String> labels = eeg.labels().stream()
                .filter(label -> ElectrodePositions.of(label).isEmpty())
                .toList();
        int shown = Math.min(8, labels.size());
        return String.join(", ", labels.subList(0, shown))
                + (shown < labels.size() ? " and " + (labels.size() - shown) + " more" : "");
    }

    private static Signal laplacian(Signal eeg) {
        double[][] weights = SphericalSpline.laplacian(eeg.labels().stream()
                .map(label -> ElectrodePositions.of(label).orElseThrow())
                .toList());
        for (double[] row : weights) {
            Arrays.setAll(row, c -> row[c] / (HEAD_RADIUS_CM * HEAD_RADIUS_CM));
        }
        List<Channel> channels = eeg.channels().stream()
                .map(channel ->
                        new Channel(channel.label(), "EEG", channel.unit().isEmpty() ? "" : channel.unit() + "/cm^2"))
                .toList();
        return new Signal(channels, eeg.rateHz(), eeg.timesS(), RowMatrices.mix(weights, eeg.values()));
    }
}
