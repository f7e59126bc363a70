package dev.brace.app.study.sway;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Quantity;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.sway.Correction;
import dev.brace.dsp.sway.Feet;
import dev.brace.dsp.sway.Plates;
import dev.brace.dsp.sway.Series;
import dev.brace.dsp.sway.Sway;
import dev.brace.model.detector.Offline;
import dev.brace.model.detector.Rule;
import dev.brace.model.sway.Measure;
import dev.brace.model.sway.SwayRule;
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
 * One recording's sway.
 *
 * @param measures those that its sensors give
 * @param alertsS when the time-to-boundary rule alerts; absent if it cannot run
 */
record Stand(
        String file,
        String person,
        int plates,
        Sway sway,
        Feet feet,
        Map<Measure, Series> measures,
        double correctionCmS,
        List<Correction> corrections,
        Optional<List<Double>> alertsS) {
    static Stand of(Recording recording, String person, SwayPlan plan, Consumer<String> notes) {
        int stream = Plates.find(recording.streams(), plan.placement())
                .orElseThrow(() -> new BadInputException(
                        "there is no force plate. Its channels must be named like Fz and My, and state their "
                                + "units; 'brace inspect' shows what there is."));
        Plates plates = Plates.in(recording.streams().get(stream), plan.placement());
        Sway sway = Sway.of(Signal.read(recording, stream, plates.positions()), plates);
        Feet feet = plan.feet().orElseGet(() -> sway.centredFeet(plan.footCm()));
        if (sway.copCm().known().filter(feet::contain).count()
                < sway.copCm().known().count() / 2) {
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
        long unknown = sway.copCm().values().length - sway.copCm().known().count();
        if (unknown > 0) {
            notes.accept(unknown + " samples are left out, where the plate was unloaded or sent no numbers.");
        }
        Map<Measure, Series> measures = new EnumMap<>(Measure.class);
        measures.put(Measure.TIME_TO_BOUNDARY, sway.timeToBoundaryS(feet));
        measures.put(Measure.VELOCITY, sway.velocityCmS());
        if (plates.hasShear()) {
            measures.put(Measure.SHEAR, sway.shearN());
        }
        head(recording, plan.head(), notes).ifPresent(series -> measures.put(Measure.HEAD, series));
        double correctionCmS = plan.correctionCmS()
                .orElseGet(() -> Correction.DEVIATIONS * sway.velocityCmS().quietSd());
        return new Stand(
                recording.name(),
                person,
                plates.count(),
                sway,
                feet,
                measures,
                correctionCmS,
                Correction.find(sway.velocityCmS(), correctionCmS),
                alertsS(recording, SwayRule.timeToBoundary(plan.placement(), feet), notes));
    }

    Series measure(Measure measure) {
        return measures.getOrDefault(measure, new Series(new double[] {0}, new double[] {Double.NaN}));
    }

    double loadedS() {
        return sway.copCm().known().count() / sway.rateHz();
    }

    double alertsPerMin() {
        return alertsS.map(timesS -> 60 * timesS.size() / loadedS()).orElse(Double.NaN);
    }

    /** By the path that runs live, which may give up on a recording that can still be described. */
    private static Optional<List<Double>> alertsS(Recording recording, Rule rule, Consumer<String> notes) {
        List<Double> alertsS = new ArrayList<>();
        try {
            Offline.play(rule.start((kind, timeS, confidence, sensors) -> alertsS.add(timeS), work -> work), recording)
                    .forEach(warning -> notes.accept("for the rule, " + warning + "."));
        } catch (BadInputException e) {
            notes.accept("the rule cannot run: " + e.getMessage());
            return Optional.empty();
        }
        return Optional.of(alertsS);
    }

    /**
     * Less its median, which is the share of gravity that the sensor's tilt lets in. A stream named for the head comes
     * first.
     */
    private static Optional<Series> head(Recording recording, Optional<String> label, Consumer<String> notes) {
        List<StreamSpec> streams = recording.streams();
        for (int stream : IntStream.range(0, streams.size())
                .boxed()
                .sorted(Comparator.comparing(s -> !isHead(streams.get(s))))
                .toList()) {
            StreamSpec spec = streams.get(stream);
            OptionalInt channel = label.isPresent()
                    ? IntStream.range(0, spec.channels().size())
                            .filter(c ->
                                    Labels.key(spec.channels().get(c).label()).equals(Labels.key(label.get())))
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
                Series series = new Series(signal.timesS(), signal.values()[0]);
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
        return Labels.plain(stream.name()).contains("head");
    }

    private static boolean isAcceleration(Channel channel) {
        return Quantity.parse(channel.unit())
                .map(unit -> unit.quantity() == Quantity.ACCELERATION)
                .orElse(Labels.plain(channel.label()).contains("acc"));
    }
}
