package dev.brace.model.sway;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.sway.Feet;
import dev.brace.dsp.sway.Placement;
import dev.brace.dsp.sway.Plates;
import dev.brace.dsp.sway.Sway;
import dev.brace.model.AlertKind;
import dev.brace.model.Source;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Feed;
import dev.brace.model.detector.Findings;
import dev.brace.model.detector.Post;
import dev.brace.model.detector.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Raises {@code instability} from a force plate under someone who stands. */
public final class SwayRule implements Rule {
    /** The median time to boundary under which the untrained rule alerts. */
    public static final double LIMIT_S = 1.5;

    /** Keeps the logarithm finite. */
    private static final double SHORTEST_S = 0.01;

    private final String name;
    private final Placement placement;
    private final Feet feet;
    private final @Nullable Predictor predictor;

    private SwayRule(String name, Placement placement, Feet feet, @Nullable Predictor predictor) {
        this.name = name;
        this.placement = placement;
        this.feet = feet;
        this.predictor = predictor;
    }

    /** Its score is the logarithm of how many times the limit exceeds the median time to boundary. */
    public static Rule timeToBoundary(Placement placement, Feet feet) {
        return new SwayRule("time-to-boundary rule", placement, feet, null);
    }

    /** Its score is the log-odds of an N1, less the predictor's threshold. */
    public static Rule trained(Placement placement, Feet feet, Predictor predictor) {
        return new SwayRule("sway predictor", placement, feet, predictor);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Post> start(DetectorListener listener, UnaryOperator<Runnable> aside) {
        return List.of(new Post(
                Sensor.FORCE,
                "force plate",
                AlertKind.INSTABILITY,
                0,
                this::find,
                stream -> connect(stream, listener)));
    }

    private OptionalInt find(List<StreamSpec> streams) {
        OptionalInt found = Plates.find(streams, placement);
        found.ifPresent(index -> {
            StreamSpec stream = streams.get(index);
            Plates plates = Plates.in(stream, placement);
            source(stream, plates).positions(stream);
            if (predictor != null && !plates.hasShear()) {
                throw new BadInputException("the sway predictor needs the shear force F"
                        + placement.forward().name().toLowerCase(Locale.ROOT) + ", which '" + stream.name()
                        + "' lacks. Record it, or use the time-to-boundary rule.");
            }
        });
        return found;
    }

    private Feed connect(StreamSpec stream, DetectorListener listener) {
        Plates plates = Plates.in(stream, placement);
        Source source = source(stream, plates);
        Findings findings = new Findings(source.channels());
        return new Feed(
                source, stream, Vigil.RATE_HZ, findings, new Vigil(plates, feet, this::score, findings, listener));
    }

    private double score(float[] medians) {
        return predictor == null
                ? Math.log(LIMIT_S / Math.max(SHORTEST_S, medians[0]))
                : (float) predictor.trees().logOdds(medians) - predictor.threshold();
    }

    private static Source source(StreamSpec stream, Plates plates) {
        List<Channel> channels = Arrays.stream(plates.positions())
                .mapToObj(stream.channels()::get)
                .toList();
        return new Source(Sensor.FORCE, stream.name(), false, channels, false, Sway.SMOOTHING);
    }
}
