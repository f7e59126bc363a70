package dev.brace.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The evidence on whether the EEG's response to the events comes from the brain. A figure is null if it could not be
 * measured, as when the channels have no 10-20 labels.
 *
 * @param scalpCorrelation the response's correlation with the pattern of a fronto-central dipole
 * @param peakMs the time of the response's most negative point, after filtering
 * @param earlyShare its amplitude in the first 70 ms, before any N1, as a share of the peak's
 * @param rimShare the signal-to-noise ratio from the rim electrodes alone, as a share of that from all
 * @param artefacts the number of other scalp patterns that come with the events
 * @param artefactRatio the RMS of the largest of them over the response's, both against the background
 * @param capShakes whether an artefact is strong enough to show in single events, as that of an ordinary step is not
 * @param shams the number of sham events, which are knocks without a slip
 * @param shamAlerts how many of them raised an out-of-fold {@code n1} alert
 */
public record N1Evidence(
        Origin origin,
        @Nullable Double scalpCorrelation,
        int peakMs,
        double earlyShare,
        @Nullable Double rimShare,
        int artefacts,
        double artefactRatio,
        boolean capShakes,
        int shams,
        int shamAlerts) {
    /** Where the response comes from. */
    public enum Origin {
        BRAIN,
        /** The response has the wrong pattern or timing, or it is there without a slip or at the rim alone. */
        ARTEFACT,
        /** Nothing in the EEG is locked to the events. */
        NO_RESPONSE;

        /** Returns the name that JSON uses. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A detector that alerts on more than a third of the shams is detecting the knock. */
    public N1Evidence withShams(int count, int alerts) {
        return new N1Evidence(
                3 * alerts > count ? Origin.ARTEFACT : origin,
                scalpCorrelation,
                peakMs,
                earlyShare,
                rimShare,
                artefacts,
                artefactRatio,
                capShakes,
                count,
                alerts);
    }

    /** Returns the conclusion and the evidence, in sentences. */
    public List<String> describe() {
        if (origin == Origin.NO_RESPONSE) {
            return List.of("No response to the events stands out from the EEG's background.");
        }
        List<String> tests = new ArrayList<>();
        tests.add(
                scalpCorrelation == null
                        ? "its scalp pattern is unknown, because too few channels have 10-20 labels"
                        : String.format(
                                Locale.ROOT,
                                "its scalp pattern matches a fronto-central source at r = %.2f",
                                scalpCorrelation));
        tests.add(String.format(
                Locale.ROOT, "it peaks at %d ms and reaches %.0f %% of that before 70 ms", peakMs, 100 * earlyShare));
        if (rimShare != null) {
            tests.add(String.format(Locale.ROOT, "the rim electrodes alone do %.0f %% as well", 100 * rimShare));
        }
        if (shams > 0) {
            tests.add(shamAlerts + " of " + shams + " shams raised an n1 alert");
        }
        String conclusion = (origin == Origin.BRAIN
                        ? "The EEG's response looks like an N1: "
                        : "The EEG shows an artefact, not an N1: ")
                + String.join("; ", tests) + ".";
        return artefacts == 0
                ? List.of(conclusion)
                : List.of(
                        conclusion,
                        String.format(
                                Locale.ROOT,
                                "%d artefact pattern(s) come with the events, up to %.1f times as strong as that response.%s",
                                artefacts,
                                artefactRatio,
                                shams == 0 && capShakes
                                        ? " A knock that shakes the cap may raise an n1 alert, unless the calibration has shams (--sham)."
                                        : ""));
    }
}
