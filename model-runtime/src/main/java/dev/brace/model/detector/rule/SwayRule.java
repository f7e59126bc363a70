package dev.brace.model.detector.rule;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.ForcePlates;
import dev.brace.dsp.sway.PlatePlacement;
import dev.brace.dsp.sway.SwayMeasures;
import dev.brace.model.AlertKind;
import dev.brace.model.ChannelSelection;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.InputRequirement;
import dev.brace.model.detector.Rule;
import dev.brace.model.detector.quality.InputFault;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Raises {@code instability} from a force plate under someone who stands. */
public final class SwayRule implements Rule {
    /** The untrained rule alerts when the median time to boundary falls under this. */
    public static final double LIMIT_S = 1.5;

    /** This lower bound keeps the logarithm finite. */
    private static final double SHORTEST_S = 0.01;

    private final String name;
    private final PlatePlacement placement;
    private final BaseOfSupport feet;
    private final @Nullable SwayPredictor predictor;

    private SwayRule(String name, PlatePlacement placement, BaseOfSupport feet, @Nullable SwayPredictor predictor) {
        this.name = name;
        this.placement = placement;
        this.feet = feet;
        this.predictor = predictor;
    }

    /** Returns the untrained rule. Its score is the logarithm of the limit divided by the median time to boundary. */
    public static Rule timeToBoundary(PlatePlacement placement, BaseOfSupport feet) {
        return new SwayRule("time-to-boundary rule", placement, feet, null);
    }

    /** Returns the trained rule. Its score is the log-odds of an N1 minus the predictor's threshold. */
    public static Rule trained(PlatePlacement placement, BaseOfSupport feet, SwayPredictor predictor) {
        return new SwayRule("sway predictor", placement, feet, predictor);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<InputRequirement> start(DetectorListener listener, UnaryOperator<Runnable> inBackground) {
        return List.of(new InputRequirement(
                Sensor.FORCE,
                "force plate",
                AlertKind.INSTABILITY,
                0,
                this::find,
                stream -> connect(stream, listener)));
    }

    private OptionalInt find(List<StreamSpec> streams) {
        OptionalInt found = ForcePlates.findStream(streams, placement);
        found.ifPresent(index -> {
            StreamSpec stream = streams.get(index);
            ForcePlates plates = ForcePlates.of(stream, placement);
            source(stream, plates).positions(stream);
            if (predictor != null && !plates.hasShear()) {
                throw new BadInputException("the sway predictor needs the shear force F"
                        + placement.forward().name().toLowerCase(Locale.ROOT) + ", which '" + stream.name()
                        + "' lacks. Record it, or use the time-to-boundary rule.");
            }
        });
        return found;
    }

    private InputPipeline connect(StreamSpec stream, DetectorListener listener) {
        ForcePlates plates = ForcePlates.of(stream, placement);
        ChannelSelection source = source(stream, plates);
        InputFault fault = new InputFault(source.channels());
        return new InputPipeline(
                source,
                stream,
                SwayMonitor.RATE_HZ,
                fault,
                new SwayMonitor(plates, feet, this::score, fault, listener));
    }

    private double score(float[] medians) {
        return predictor == null
                ? Math.log(LIMIT_S / Math.max(SHORTEST_S, medians[0]))
                : (float) predictor.trees().logOdds(medians) - predictor.threshold();
    }

    private static ChannelSelection source(StreamSpec stream, ForcePlates plates) {
        List<Channel> channels = Arrays.stream(plates.channelIndices())
                .mapToObj(stream.channels()::get)
                .toList();
        return new ChannelSelection(Sensor.FORCE, stream.name(), false, channels, false, SwayMeasures.SMOOTHING);
    }
}
