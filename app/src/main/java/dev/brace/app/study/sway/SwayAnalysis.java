package dev.brace.app.study.sway;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.ForcePlates;
import dev.brace.dsp.sway.PosturalCorrection;
import dev.brace.dsp.sway.Stabilogram;
import dev.brace.dsp.sway.SwayMeasures;
import dev.brace.dsp.sway.TimeSeries;
import dev.brace.model.detector.RecordingReplay;
import dev.brace.model.detector.Rule;
import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.detector.rule.SwayRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Holds the sway analysis of one recording.
 *
 * @param measures the measures that its sensors provide
 * @param alertsS the times at which the time-to-boundary rule alerts; empty if the rule cannot run
 */
record SwayAnalysis(
        String file,
        String person,
        int plates,
        SwayMeasures sway,
        Stabilogram stabilogram,
        BaseOfSupport feet,
        Map<SwayMeasure, TimeSeries> measures,
        double correctionCmS,
        List<PosturalCorrection> corrections,
        Optional<List<Double>> alertsS) {
    static SwayAnalysis of(Recording recording, String person, SwaySettings plan, Consumer<String> notes) {
        int stream = ForcePlates.findStream(recording.streams(), plan.placement())
                .orElseThrow(() -> new BadInputException(
                        "there is no force plate. Its channels must be named like Fz and My, and state their "
                                + "units; 'brace inspect' shows what there is."));
        ForcePlates plates = ForcePlates.of(recording.streams().get(stream), plan.placement());
        SwayMeasures sway = SwayMeasures.of(Signal.read(recording, stream, plates.channelIndices()), plates);
        BaseOfSupport feet = plan.feet().orElseGet(() -> sway.centredBaseOfSupport(plan.footLengthCm()));
        if (sway.copCm().finiteValues().filter(feet::contains).count()
                < sway.copCm().finiteValues().count() / 2) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the centre of pressure, at %.1f ± %.1f cm, is mostly outside the feet, from %.1f to "
                            + "%.1f cm. Check --feet, --forward, and that the moments are in Nm or state their "
                            + "unit.",
                    sway.copCm().mean(),
                    sway.copCm().sd(),
                    feet.backCm(),
                    feet.frontCm()));
        }
        long missingSamples =
                sway.copCm().values().length - sway.copCm().finiteValues().count();
        if (missingSamples > 0) {
            notes.accept(missingSamples + " samples are left out, where the plate was unloaded or sent no numbers.");
        }
        Map<SwayMeasure, TimeSeries> measures = new EnumMap<>(SwayMeasure.class);
        measures.put(SwayMeasure.TIME_TO_BOUNDARY, sway.timeToBoundaryS(feet));
        measures.put(SwayMeasure.VELOCITY, sway.velocityCmS());
        if (plates.hasShear()) {
            measures.put(SwayMeasure.SHEAR, sway.shearN());
        }
        headAcceleration(recording, plan.headChannel(), notes)
                .ifPresent(series -> measures.put(SwayMeasure.HEAD, series));
        double correctionCmS = plan.correctionCmS()
                .orElseGet(() ->
                        PosturalCorrection.THRESHOLD_SDS * sway.velocityCmS().robustSd());
        return new SwayAnalysis(
                recording.name(),
                person,
                plates.count(),
                sway,
                Stabilogram.of(sway, plan.placement().forward()),
                feet,
                measures,
                correctionCmS,
                PosturalCorrection.find(sway.velocityCmS(), correctionCmS),
                alertsS(recording, SwayRule.timeToBoundary(plan.placement(), feet), notes));
    }

    TimeSeries measure(SwayMeasure measure) {
        return measures.getOrDefault(measure, new TimeSeries(new double[] {0}, new double[] {Double.NaN}));
    }

    double loadedDurationS() {
        return sway.copCm().finiteValues().count() / sway.rateHz();
    }

    double alertsPerMin() {
        return alertsS.map(timesS -> 60 * timesS.size() / loadedDurationS()).orElse(Double.NaN);
    }

    /**
     * Replays the recording through the live detection path, and returns the alert times. The rule may refuse a
     * recording whose sway can still be described.
     */
    private static Optional<List<Double>> alertsS(Recording recording, Rule rule, Consumer<String> notes) {
        List<Double> alertsS = new ArrayList<>();
        try {
            RecordingReplay.play(
                            rule.start((kind, timeS, confidence, sensors) -> alertsS.add(timeS), work -> work),
                            recording)
                    .forEach(warning -> notes.accept("for the rule, " + warning + "."));
        } catch (BadInputException e) {
            notes.accept("the rule cannot run: " + e.getMessage());
            return Optional.empty();
        }
        return Optional.of(alertsS);
    }

    /**
     * Returns the head's acceleration minus its median, which is the part of gravity that the sensor's tilt adds. A
     * stream with "head" in its name is preferred.
     */
    private static Optional<TimeSeries> headAcceleration(
            Recording recording, Optional<String> label, Consumer<String> notes) {
        List<StreamSpec> streams = recording.streams();
        for (int stream : IntStream.range(0, streams.size())
                .boxed()
                .sorted(Comparator.comparing(s -> !isHead(streams.get(s))))
                .toList()) {
            StreamSpec spec = streams.get(stream);
            OptionalInt channel = label.isPresent()
                    ? IntStream.range(0, spec.channels().size())
                            .filter(c -> Labels.channelKey(
                                            spec.channels().get(c).label())
                                    .equals(Labels.channelKey(label.get())))
                            .findFirst()
                    : Arrays.stream(spec.channelsOf(Sensor.IMU))
                            .filter(c -> isAcceleration(spec.channels().get(c)))
                            .findFirst();
            if (channel.isPresent()) {
                Signal signal = Signal.read(recording, stream, new int[] {channel.getAsInt()});
                if (label.isEmpty() && !isHead(spec)) {
                    notes.accept("'" + signal.labels().get(0) + "' of '" + spec.name()
                            + "' is taken for the head's acceleration; --head names another.");
                }
                TimeSeries series = new TimeSeries(signal.timesS(), signal.values()[0]);
                double median = series.median();
                return Optional.of(series.map(value -> value - median));
            }
        }
        if (label.isPresent()) {
            throw new BadInputException(
                    "there is no channel '" + label.get() + "' for --head. 'brace inspect' shows what there is.");
        }
        return Optional.empty();
    }

    private static boolean isHead(StreamSpec stream) {
        return Labels.normalise(stream.name()).contains("head");
    }

    private static boolean isAcceleration(Channel channel) {
        return PhysicalQuantity.parse(channel.unit())
                .map(unit -> unit.quantity() == PhysicalQuantity.ACCELERATION)
                .orElse(Labels.normalise(channel.label()).contains("acc"));
    }
}
