package dev.brace.model.training.fit;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Input;
import dev.brace.model.Posture;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Network;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.prior.PlantedEvents;
import dev.brace.model.training.prior.ResponsePrior;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.Progress;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits one input's network to its windows, with the way of sampling that suits the sensor and the preset.
 *
 * @param untrained the input with the network to start from
 * @param rotator null if the windows are not to be turned
 * @param learnsJolts whether a body sensor's network must learn to reject jolts that are as strong as the events
 */
record NetworkFitter(
        NetworkSettings recipe,
        Input untrained,
        @Nullable ImuWindowRotator rotator,
        boolean learnsJolts,
        long seed,
        Random random,
        Progress progress) {
    /** This share of the EEG's recorded events is replaced by their mean response on another background. */
    private static final double MEAN_RESPONSE_SHARE = 0.8;

    /** When a network learns jolts, they make up this share of the baseline windows. */
    private static final double JOLT_SHARE = 0.25;

    /** Planted events never run out, so validation would not stop the training, and more rounds gain little. */
    private static final int ROUNDS_WITH_PRIOR = 8;

    private static final int PLANTED_EVENTS = 1500;

    private static final int WINDOWS_PER_PLANTED_EVENT = 19;

    Network fit(LabelledWindows recorded) {
        Network start = untrained.network();
        int rounds = recipe.preset().rounds(recorded.onsets().length);
        if (recipe.architecture() == Architecture.LDA) {
            progress.advance(1);
            return ShrinkageLda.fit(start, recorded);
        }
        if (recipe.preset() == Preset.FALLS || rotator != null || TreadmillAugmentation.of(untrained) != null) {
            // Held-back windows are not mirrored, turned or swapped, so they would stop the training too soon.
            BatchSampler sampler = sampler(recorded, events(recorded, recorded.onsets()), rounds);
            return TrainingLoop.train(start, sampler, network -> 0, recipe, seed, progress);
        }
        LabelledWindows training = recorded.split(false);
        BatchSampler sampler = recipe.preset() == Preset.SLIP_STUDY
                ? new EpochSampler(training, recipe.batch(), rounds, random)
                : sampler(training, events(training, recorded.onsets()), rounds);
        LabelledWindows validation = recorded.split(true);
        if (!isEeg()) {
            // Otherwise a knock there would make the least sensitive network look the best.
            validation = validation.withBaseline(baselineToReject(validation));
        }
        return TrainingLoop.train(
                start, sampler, TrainingLoop.brierScore(validation, validation, sampler), recipe, seed, progress);
    }

    /**
     * Draws a share of the events from planted ones. They alone are used for validation, since the others are too few.
     */
    Network fitWithPrior(LabelledWindows recorded, ResponsePrior prior, double plantedShare) {
        PlantedEvents made = PlantedEvents.of(
                recorded.series(), recorded.baseline(), prior, PlantedEvents.onsetsS(0, PLANTED_EVENTS), random);
        LabelledWindows planted = new LabelledWindows(
                made.series(),
                made.firstWindowEnds(),
                IntStream.range(0, WINDOWS_PER_PLANTED_EVENT).toArray(),
                new int[0],
                TimeSpans.of(-1, Double.MAX_VALUE));
        LabelledWindows training = recorded.split(false).withOnsets(recorded.onsets());
        WindowSource events = events(training, recorded.onsets())
                .mixedWith(WindowSource.events(planted.split(false), random), plantedShare, random);
        BatchSampler sampler = sampler(training, events, ROUNDS_WITH_PRIOR);
        return TrainingLoop.train(
                untrained.network(),
                sampler,
                TrainingLoop.brierScore(planted.split(true), recorded.split(true), sampler),
                recipe,
                seed,
                progress);
    }

    private boolean isEeg() {
        return untrained.sensor() == Sensor.EEG;
    }

    private int[] baselineToReject(LabelledWindows windows) {
        return learnsJolts ? windows.baseline() : windows.baselineWithoutJolts();
    }

    private WindowSource events(LabelledWindows training, int[] allOnsets) {
        WindowSource recorded = WindowSource.events(training, random);
        return isEeg()
                ? recorded.mixedWith(new MeanResponseWindows(training, allOnsets, random), MEAN_RESPONSE_SHARE, random)
                : recorded;
    }

    private BatchSampler sampler(LabelledWindows training, WindowSource events, int rounds) {
        WindowSource baseline = learnsJolts
                ? VariedJolts.inBaseline(training, JOLT_SHARE, random)
                : WindowSource.baseline(training, random);
        if (isEeg()) {
            return new HardNegativeSampler(training, events, baseline, training.baseline(), null, rounds, random);
        }
        Posture posture = untrained.posture();
        if (posture != null && recipe.preset() == Preset.FALLS) {
            // A jump or a drop into a chair is as strong as a fall and must still be told from one, so every window may
            // be mined.
            return new HardNegativeSampler(
                    training,
                    events,
                    baseline,
                    training.baseline(),
                    new PostureAugmentation(untrained, posture, random),
                    rounds,
                    random);
        }
        int[] quiet = baselineToReject(training);
        return new HardNegativeSampler(
                training,
                events,
                baseline,
                quiet,
                new BodyAugmentation(untrained, training, quiet, rotator, random),
                rounds,
                random);
    }
}
