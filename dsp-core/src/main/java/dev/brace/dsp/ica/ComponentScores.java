package dev.brace.dsp.ica;

import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.spectrum.PowerSpectrum;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Scores how well a component fits each kind of artefact, from 0 to 1. The scores come from rules and are not
 * probabilities.
 */
public record ComponentScores(
        double eye, double muscle, double channelNoise, ComponentFeatures traits, PowerSpectrum spectrum) {
    /** By default, a component is removed when an artefact score is above this. */
    public static final double DEFAULT_THRESHOLD = 0.9;

    /** The analysis stays below mains hum and its notch filter. */
    private static final double MAX_FREQUENCY_HZ = 40;

    public enum Kind {
        BRAIN,
        EYE,
        MUSCLE,
        CHANNEL_NOISE;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * Scores every component, in order.
     *
     * @param labels the channel labels; a label that names no scalp position is allowed
     * @param lowPassHz the edge of the low-pass that the data went through, or the rate if there was none
     */
    public static List<ComponentScores> of(
            IcaDecomposition unmixing, double[][] byChannel, double rateHz, List<String> labels, double lowPassHz) {
        List<Optional<ScalpPosition>> positions =
                labels.stream().map(ElectrodePositions::of).toList();
        double topHz = Math.min(MAX_FREQUENCY_HZ, 0.85 * Math.min(lowPassHz, rateHz / 2));
        double[][] sources = unmixing.sources(byChannel);
        return IntStream.range(0, sources.length)
                .mapToObj(k -> {
                    PowerSpectrum spectrum = PowerSpectrum.welch(sources[k], rateHz, (int) Math.round(2 * rateHz));
                    return of(
                            ComponentFeatures.of(unmixing.scalpMap(k), positions, sources[k], spectrum, topHz),
                            spectrum);
                })
                .toList();
    }

    private static ComponentScores of(ComponentFeatures traits, PowerSpectrum spectrum) {
        // Brain power falls at least as 1/f. The power of the scalp muscles, which lie around the edge of the cap, does
        // not.
        double flatness = ramp(traits.slope(), -0.8, -0.2);
        double muscle = Math.min(flatness, ramp(traits.peakDegrees(), 45, 70));
        // Eye activity is slow, or comes as occasional blinks. For comparison, 1/f has 47 % of its power below 5 Hz.
        double blinking = Math.min(ramp(traits.kurtosis(), 2, 6), 1 - flatness);
        double eye = Math.min(ramp(traits.frontRatio(), 2, 5), Math.max(ramp(traits.slowShare(), 0.5, 0.8), blinking));
        // The skull spreads brain activity over several electrodes, and a faulty electrode produces no alpha rhythm.
        double channelNoise = Math.min(ramp(traits.spill(), 0.45, 0.25), ramp(traits.alphaRatio(), 2, 1.3));
        return new ComponentScores(eye, muscle, channelNoise, traits, spectrum);
    }

    /** Returns the components that have an artefact score above the threshold. */
    public static BitSet artefacts(List<ComponentScores> scores, double threshold) {
        BitSet found = new BitSet();
        for (int k = 0; k < scores.size(); k++) {
            found.set(k, scores.get(k).maxArtefactScore() > threshold);
        }
        return found;
    }

    public double maxArtefactScore() {
        return Math.max(eye, Math.max(muscle, channelNoise));
    }

    public double brain() {
        return 1 - maxArtefactScore();
    }

    /** Returns the kind with the highest score. */
    public Kind kind() {
        if (brain() >= maxArtefactScore()) {
            return Kind.BRAIN;
        }
        if (eye >= maxArtefactScore()) {
            return Kind.EYE;
        }
        return channelNoise >= muscle ? Kind.CHANNEL_NOISE : Kind.MUSCLE;
    }

    /**
     * Maps a value linearly from 0 at {@code zeroAt} to 1 at {@code oneAt}. A value that could not be measured (NaN)
     * gives 0.
     */
    private static double ramp(double value, double zeroAt, double oneAt) {
        return Double.isNaN(value) ? 0 : Math.max(0, Math.min(1, (value - zeroAt) / (oneAt - zeroAt)));
    }
}
