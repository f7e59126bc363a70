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
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs the cleaning study, and holds the cleaned recording and the report.
 *
 * @param cleaned the cleaned recording; it reads its other streams from the original, which must stay open
 */
public record CleanStudy(Recording cleaned, StudyResults results) {
    private static final double MIN_DURATION_S = 10;
    private static final double MIN_RATE_HZ = 64;
    private static final int MIN_CHANNELS = 3;
    private static final int RECOMMENDED_SAMPLES_PER_WEIGHT = 10;
    private static final double HEAD_RADIUS_CM = 9.5;

    public static CleanStudy of(Recording recording, CleanSettings plan, Progress progress) {
        try {
            Signal eeg = Signal.read(recording, Sensor.EEG);
            requireCleanable(eeg, plan);
            CleanedEeg cleaning = CleanedEeg.of(eeg, plan, progress);
            return new CleanStudy(
                    new ReplacedEegRecording(
                            recording, plan.laplacian() ? laplacian(cleaning.after()) : cleaning.after()),
                    CleanReport.of(recording.name(), cleaning, notes(cleaning)));
        } catch (BadInputException e) {
            throw e.withFileName(recording.name());
        }
    }

    private static void requireCleanable(Signal eeg, CleanSettings plan) {
        int channels = eeg.channels().size();
        if (channels < MIN_CHANNELS || eeg.rateHz() < MIN_RATE_HZ || eeg.samples() < MIN_DURATION_S * eeg.rateHz()) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "cleaning needs at least %d EEG channels, %.0f Hz and %.0f s, and this has %d, %.0f Hz and %.1f s. Use another recording.",
                    MIN_CHANNELS,
                    MIN_RATE_HZ,
                    MIN_DURATION_S,
                    channels,
                    eeg.rateHz(),
                    eeg.samples() / eeg.rateHz()));
        }
        if (plan.laplacian() && !labelsWithoutPosition(eeg).isEmpty()) {
            throw new BadInputException("the Laplacian needs every channel's position, and none is known for "
                    + labelsWithoutPosition(eeg) + ". Use 10-20 labels, such as Cz, or leave out --laplacian.");
        }
        int[] firstMissingSamples = Arrays.stream(eeg.values())
                .flatMapToInt(row -> IntStream.range(0, row.length)
                        .filter(t -> !Double.isFinite(row[t]))
                        .limit(1))
                .sorted()
                .toArray();
        if (firstMissingSamples.length > channels / 2) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%d of %d EEG channels have samples that are not numbers, the first at %.2f s. That is too many to interpolate: cut that stretch out, or fill it in.",
                    firstMissingSamples.length,
                    channels,
                    eeg.timesS()[firstMissingSamples[0]]));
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
        if (!labelsWithoutPosition(eeg).isEmpty()) {
            notes.add(
                    "No position is known for " + labelsWithoutPosition(eeg)
                            + ". They cannot be interpolated or mapped, nor mark a component as eye or muscle. Use 10-20 labels, such as Cz.");
        }
        int components = cleaning.chosen().components().size();
        double recommendedS = RECOMMENDED_SAMPLES_PER_WEIGHT * components * components / eeg.rateHz();
        if (eeg.samples() / eeg.rateHz() < recommendedS) {
            notes.add("The recording is short for " + components + " components, so the weaker ones are unreliable. "
                    + Table.formatNumber(recommendedS, 0) + " s would be enough.");
        }
        if (components > 0 && !ComponentFeatures.hasChannelNearEyes(eeg.labels())) {
            notes.add(
                    "No channel is beside the eyes, as Fp1 and Fp2 are, so blinks are not recognised. Look at the report's maps, and use --remove.");
        }
        return notes;
    }

    /** Returns the first few labels that have no known position, or an empty string if all have one. */
    private static String labelsWithoutPosition(Signal eeg) {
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
        return new Signal(channels, eeg.rateHz(), eeg.timesS(), RowMatrices.multiply(weights, eeg.values()));
    }
}
