package dev.brace.dsp.ica;

import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.spectrum.PowerSpectrum;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** How well a component fits each kind of artefact, from 0 to 1. These are rules, not probabilities. */
public record ComponentScores(double eye, double muscle, double channelNoise, ComponentFeatures traits, PowerSpectrum spectrum) {
    /** A component goes when an artefact's score is above this. */
    public static final double USUAL_THRESHOLD = 0.9;

    /** Below mains hum and its notch. */
    private static final double TOP_HZ = 40;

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
     * @param labels of the channels; one that names no place on the scalp is allowed
     * @param lowPassHz the edge of the low-pass that the data went through, or the rate if there was none
     */
    public static List<ComponentScores> of(
            IcaDecomposition unmixing, double[][] byChannel, double rateHz, List<String> labels, double lowPassHz) {
        List<Optional<ScalpPosition>> places = labels.stream().map(ElectrodePositions::of).toList();
        double topHz = Math.min(TOP_HZ, 0.85 * Math.min(lowPassHz, rateHz / 2));
        double[][] sources = unmixing.sources(byChannel);
        return IntStream.range(0, sources.length)
                .mapToObj(k -> {
                    PowerSpectrum spectrum = PowerSpectrum.welch(sources[k], rateHz, (int) Math.round(2 * rateHz));
                    return of(ComponentFeatures.of(unmixing.map(k), places, sources[k], spectrum, topHz), spectrum);
                })
                .toList();
    }

    private static ComponentScores of(ComponentFeatures traits, PowerSpectrum spectrum) {
        // The brain's power falls at least as 1/f. That of the scalp's muscles, which lie round the rim, does not.
        double flat = ramp(traits.slope(), -0.8, -0.2);
        double muscle = Math.min(flat, ramp(traits.peakDegrees(), 45, 70));
        // The eyes are slow, or they blink now and then. 1/f has 47 % of its power below 5 Hz.
        double blinking = Math.min(ramp(traits.kurtosis(), 2, 6), 1 - flat);
        double eye = Math.min(ramp(traits.frontRatio(), 2, 5), Math.max(ramp(traits.slowShare(), 0.5, 0.8), blinking));
        // The skull spreads whatever the brain does over several electrodes, and no electrode makes alpha.
        double channelNoise = Math.min(ramp(traits.spill(), 0.45, 0.25), ramp(traits.alphaRatio(), 2, 1.3));
        return new ComponentScores(eye, muscle, channelNoise, traits, spectrum);
    }

    /** The components with an artefact's score above the threshold. */
    public static BitSet artefacts(List<ComponentScores> scores, double threshold) {
        BitSet found = new BitSet();
        for (int k = 0; k < scores.size(); k++) {
            found.set(k, scores.get(k).artefact() > threshold);
        }
        return found;
    }

    /** The highest of the three. */
    public double artefact() {
        return Math.max(eye, Math.max(muscle, channelNoise));
    }

    public double brain() {
        return 1 - artefact();
    }

    /** The kind with the highest score. */
    public Kind kind() {
        if (brain() >= artefact()) {
            return Kind.BRAIN;
        }
        if (eye >= artefact()) {
            return Kind.EYE;
        }
        return channelNoise >= muscle ? Kind.CHANNEL_NOISE : Kind.MUSCLE;
    }

    /** 0 at one value and 1 at another. What could not be measured is 0. */
    private static double ramp(double value, double none, double full) {
        return Double.isNaN(value) ? 0 : Math.max(0, Math.min(1, (value - none) / (full - none)));
    }
}
