package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.spatial.CovarianceAccumulator;
import dev.brace.model.AlertKind;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.N1Evidence;
import dev.brace.model.Posture;
import dev.brace.model.Projection;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.detector.quality.PlateLoadCheck;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.ImpactFinder;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.prior.RandomDisturbance;
import dev.brace.model.training.prior.ResponsePrior;
import dev.brace.model.training.prior.TextbookN1;
import dev.brace.model.training.settings.CleaningStep;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Trains one input's projection and network on one part of a dataset, and uses nothing outside that part. */
public final class InputTrainer {
    /** An EEG event is used only if the signal is unbroken for this many steps after it. */
    public static final int EVENT_STEPS = 60;

    public static final int MIN_EVENTS = 4;

    /** The prior counts as much as this many recorded events. */
    private static final double PRIOR_EVENTS = 4;

    private static final int USUAL_PEAK_STEP = 15;

    private static final double MIN_EEG_BASELINE_S = 15;

    /** A body sensor has no spatial filter to fit, and trials that are saved a file each hold little baseline. */
    private static final double MIN_BODY_BASELINE_S = 2;

    private final ChannelSelection source;
    private final InputSeries recorded;

    /** This is the recorded series without the times of electrode faults, which no filter should be fitted to. */
    private final InputSeries series;

    private final NetworkSettings recipe;
    private final double[] onsetsS;
    private final int[] onsets;
    private final int[] shams;
    private final int[] baseline;
    private final TimeSpans scope;
    private final TimeSpans eventTimes;
    private final boolean usesPrior;

    /** With {@code usesPrior}, made-up events stand in for those that the dataset lacks. */
    public InputTrainer(Dataset dataset, int input, TimeSpans scope, TrainingPlan plan, boolean usesPrior) {
        this.usesPrior = usesPrior;
        this.scope = scope;
        source = dataset.sources().get(input);
        recorded = dataset.series().get(input);
        series = isEeg() ? recorded.withoutElectrodeFaults() : recorded;
        recipe = plan.network().forSensor(source.sensor());
        onsetsS = scope.filter(dataset.onsetsS());
        // Before its marker, a fall may still be ordinary walking.
        eventTimes = isFalls()
                ? TimeSpans.around(dataset.markersS(), 0, ImpactFinder.LONGEST_FALL_S)
                : TimeSpans.of(-1, Double.MAX_VALUE);
        onsets = series.stepsAt(onsetsS, eventSteps());
        shams = series.stepsAt(scope.filter(dataset.shamsS()), EVENT_STEPS);
        double earlyS = plan.budget().earlyS(AlertKind.of(source.sensor()));
        baseline = series.steps(scope.minus(TimeSpans.around(dataset.onsetsS(), earlyS, EventMetrics.AFTERMATH_S)));
        requireEnough(onsets, baseline);
    }

    /**
     * A trained input.
     *
     * @param baselineLevel the score that its highest baseline windows reach, leaving out rare ones such as knocks
     * @param eventLead how far the median of its events scores above that level; 0 if there are too few
     * @param prior the responses that were made up for it, or null if none were
     * @param thresholdRotator what turns the baseline that its threshold is set on, or null if that is not turned
     */
    public record Result(
            Input input,
            double baselineLevel,
            double eventLead,
            @Nullable ResponsePrior prior,
            @Nullable ImuWindowRotator thresholdRotator) {}

    /** With {@code learnsJolts}, a body sensor's network is also trained to reject jolts such as knocks. */
    public Result train(long seed, boolean learnsJolts, Progress progress) {
        FittedCleaning cleaning =
                FittedCleaning.fit(recipe.cleaning(), source, series, baseline, series.steps(scope), seed);
        DMatrixRMaj covariance = baselineCovariance(series);
        float[] rms = ProjectionFitter.rms(covariance);
        N1Target target = isEeg() ? n1Target(covariance) : null;
        Projection projection = projection(cleaning, target).after(cleaning.steps());
        int[] offsets = eventOffsets();
        Input.EventWindows eventWindows = new Input.EventWindows(
                offsets[0] * 1000 / Model.RATE_HZ, offsets[offsets.length - 1] * 1000 / Model.RATE_HZ);
        Random random = new Random(seed);
        Posture posture = posture();
        Network start =
                recipe.architecture().create(Input.windowShape(projection, posture), recipe.preset().units, random);
        Input untrained =
                new Input(source, rms, projection, start, eventWindows, profile(rms, covariance, target), posture);
        InputSeries projected = recorded.through(untrained);
        int[] validOnsets = Arrays.stream(onsets)
                .filter(step -> projected.decides(step) && projected.decides(step + eventSteps()))
                .toArray();
        int[] validBaseline = Arrays.stream(baseline).filter(projected::decides).toArray();
        requireEnough(validOnsets, validBaseline);
        LabelledWindows windows =
                new LabelledWindows(projected, validOnsets, offsets, baselineWindows(validBaseline), eventTimes);
        ImuWindowRotator rotator = rotator(untrained);
        NetworkFitter fitter = new NetworkFitter(recipe, untrained, rotator, learnsJolts, seed, random, progress);
        ResponsePrior prior = usesPrior ? prior(target, projection, posture) : null;
        Network network = prior == null
                ? fitter.fit(windows)
                : fitter.fitWithPrior(
                        windows.withBaseline(prior.steadySteps(projected, windows.baseline())),
                        prior,
                        priorShare(validOnsets.length));
        ImuWindowRotator thresholdRotator = prior == null ? rotator : null;
        ScoreSeries scores = projected.scores(network, validBaseline);
        double level = baselineLevel(
                thresholdRotator == null
                        ? scores
                        : thresholdRotator.worstScores(network, projected, scores, validBaseline));
        return new Result(
                new Input(source, rms, projection, network, eventWindows, untrained.profile(), posture),
                level,
                validOnsets.length < MIN_EVENTS ? 0 : windows.medianEventScore(network) - level,
                prior,
                thresholdRotator);
    }

    /** Posture channels are read only on the trunk, and the linear detector has no augmentation. */
    private @Nullable ImuWindowRotator rotator(Input untrained) {
        return untrained.posture() != null || recipe.architecture() == Architecture.LDA
                ? null
                : ImuWindowRotator.of(untrained);
    }

    /** A network that has enough recorded slips gains nothing from the trunk's motion. */
    private @Nullable Posture posture() {
        if (isFalls()) {
            return PostureFitter.all(series, source, baseline);
        }
        return usesPrior ? PostureFitter.trunkMotion(series, source, baseline) : null;
    }

    private N1Target n1Target(DMatrixRMaj covariance) {
        if (onsets.length == 0) {
            return N1Target.textbook(source.channels());
        }
        N1Target measured = N1Target.measured(new N1Analysis(series, source.channels(), covariance, onsets, shams));
        return usesPrior
                ? N1Target.textbook(source.channels()).towards(measured, 1 - priorShare(onsets.length))
                : measured;
    }

    private static double priorShare(int events) {
        return PRIOR_EVENTS / (PRIOR_EVENTS + events);
    }

    private ResponsePrior prior(@Nullable N1Target target, Projection projection, @Nullable Posture posture) {
        return target == null
                ? new RandomDisturbance(projection.outputs(), posture == null ? 0 : posture.channels())
                : new TextbookN1(
                        target.patterns(),
                        source.filters(),
                        projection,
                        TextbookN1.SMALL_MICROVOLTS,
                        TextbookN1.LARGE_MICROVOLTS);
    }

    /** Returns the evidence on whether an EEG's response comes from the brain, without that from the shams. */
    public N1Evidence n1Evidence() {
        DMatrixRMaj covariance = baselineCovariance(series);
        return N1EvidenceCheck.of(
                new N1Analysis(series, source.channels(), covariance, onsets, shams),
                series,
                covariance,
                onsets,
                usesBeamformer());
    }

    private int eventSteps() {
        return isEeg() ? EVENT_STEPS : (int) Math.round(EventMetrics.HIT_S * Model.RATE_HZ);
    }

    private void requireEnough(int[] events, int[] baselineSteps) {
        String problem = "stream '" + source.stream() + "' has too little unbroken signal: ";
        if (events.length < MIN_EVENTS && !usesPrior) {
            throw new BadInputException(
                    problem + "only " + events.length + " of the " + onsetsS.length
                            + " events in one fold can be learnt from. The rest are within "
                            + 1000 * source.settlingSteps() / Model.RATE_HZ
                            + " ms after a file's start or a fault, or within " + 1000 * eventSteps() / Model.RATE_HZ
                            + " ms before a file's end or a fault. Save more time around each event, or leave the stream out with --use.");
        }
        if (baselineSteps.length < (isEeg() ? MIN_EEG_BASELINE_S : MIN_BODY_BASELINE_S) * Model.RATE_HZ) {
            throw new BadInputException(problem + baselineSteps.length / Model.RATE_HZ
                    + " s between events to learn from in one fold. Record for longer, with several seconds between events, "
                    + (isEeg() ? "" : "give --early 0 if the markers are on time, ") + "or leave it out with --use.");
        }
    }

    private CalibrationProfile profile(float[] rms, DMatrixRMaj covariance, @Nullable N1Target target) {
        return new CalibrationProfile(
                target == null
                        ? null
                        : new CalibrationProfile.Electrodes(
                                ProjectionFitter.rows(CommonOps_DDRM.add(covariance, target.artefacts(), null)),
                                RowMatrices.toFloats(target.pattern())),
                source.sensor() == Sensor.IMU ? MountingFitter.fit(series, source, rms, baseline, isFalls()) : null,
                new float[0],
                isEeg() || onsets.length < MIN_EVENTS ? 0 : EventPeakFitter.fit(series, rms, onsets, baseline),
                source.sensor() == Sensor.FORCE ? meanLoad() : 0);
    }

    private float meanLoad() {
        int[] vertical = PlateLoadCheck.verticalChannels(source);
        double[] step = new double[series.channels()];
        return (float) Arrays.stream(baseline)
                .mapToDouble(i -> PlateLoadCheck.load(series.readUnfiltered(i, step), vertical))
                .average()
                .orElse(0);
    }

    /** Returns the mean of the score peaks that come between 4 and 12 times a minute. */
    private static double baselineLevel(ScoreSeries baseline) {
        double minutes = baseline.values().length / (60.0 * Model.RATE_HZ);
        return -Arrays.stream(baseline.peaks(AlertFusion.REFRACTORY_S))
                .map(peak -> -peak)
                .sorted()
                .skip((long) (4 * minutes))
                .limit((long) (8 * minutes))
                .average()
                .orElse(0);
    }

    public N1Peak n1() {
        return N1Peak.find(series, source.channels(), onsets);
    }

    private boolean isFalls() {
        return recipe.preset() == Preset.FALLS;
    }

    private boolean isEeg() {
        return source.sensor() == Sensor.EEG;
    }

    private DMatrixRMaj baselineCovariance(InputSeries of) {
        CovarianceAccumulator moments = new CovarianceAccumulator(of.channels());
        Arrays.stream(baseline).forEach(step -> moments.add(of.values(), step * of.channels()));
        return moments.covariance();
    }

    private boolean usesBeamformer() {
        return recipe.preset() != Preset.SLIP_STUDY && !recipe.cleaning().contains(CleaningStep.COMPONENTS);
    }

    private Projection projection(FittedCleaning cleaning, @Nullable N1Target target) {
        if (cleaning.components().length > 0) {
            return ProjectionFitter.components(cleaning.components());
        }
        InputSeries cleaned = series.through(cleaning.steps());
        DMatrixRMaj covariance = baselineCovariance(cleaned);
        int[] picked = recipe.layout().positions(source.channels());
        if (target == null || recipe.preset() == Preset.SLIP_STUDY) {
            return ProjectionFitter.scaled(
                    ProjectionFitter.rms(covariance),
                    picked,
                    target == null && recipe.architecture() != Architecture.LDA);
        }
        return ProjectionFitter.beamformer(
                covariance, picked, cleaning.mix(target.pattern()), cleaning.mix(target.unwanted()), cleaned, baseline);
    }

    /** Returns where the event windows end, in steps after the onset. */
    private int[] eventOffsets() {
        if (recipe.preset() == Preset.SLIP_STUDY) {
            // Most of the window lies 0 to 500 ms after the onset.
            return strided(11, 59);
        }
        if (isFalls()) {
            // These are the last 400 ms before the impact. Earlier windows make the network later and less sure.
            return strided(0, 39);
        }
        boolean linear = recipe.architecture() == Architecture.LDA;
        if (!isEeg()) {
            return linear ? strided(4, 8) : strided(2, 40);
        }
        // A network learns both early windows, for strong responses, and late ones in which the P2 helps weak
        // responses.
        // A linear detector can match only one position.
        int peak = onsets.length == 0 ? USUAL_PEAK_STEP : n1().step();
        return linear ? strided(peak + 4, peak + 6) : strided(peak - 2, peak + 16);
    }

    private int[] strided(int first, int last) {
        return IntStream.iterate(first, step -> step <= last, step -> step + recipe.strideSteps())
                .toArray();
    }

    private int[] baselineWindows(int[] steps) {
        // The slip study's baseline windows lie mostly 1200 to 500 ms before an onset.
        TimeSpans before = TimeSpans.around(onsetsS, 1.1, -0.4);
        return Arrays.stream(steps)
                .filter(step -> step % recipe.strideSteps() == 0)
                .filter(step -> recipe.preset() != Preset.SLIP_STUDY || before.contains(series.timesS()[step]))
                .toArray();
    }
}
