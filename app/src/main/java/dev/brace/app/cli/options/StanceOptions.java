package dev.brace.app.cli.options;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.PlatePlacement;
import dev.brace.io.format.file.FileText;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Declares the options that say where a person stands on the force plates. */
public final class StanceOptions {
    private static final Pattern PAIR =
            Pattern.compile("\\s*([-+]?\\d{1,4}(?:\\.\\d+)?)\\s*,\\s*([-+]?\\d{1,4}(?:\\.\\d+)?)\\s*");

    @Option(
            names = "--feet",
            paramLabel = "BACK,FRONT",
            converter = FeetConverter.class,
            description = "Where heels and toes are, in cm from the plate's origin. In run and detect, this "
                    + "turns on the time-to-boundary rule.")
    public @Nullable BaseOfSupport feet;

    @Option(names = "--forward", paramLabel = "x|y", description = "The plate's front-to-back axis. Default: x.")
    PlatePlacement.Axis forward = PlatePlacement.Axis.X;

    @Option(
            names = "--second-plate",
            paramLabel = "X,Y",
            converter = PairConverter.class,
            description = "A second plate's origin, in cm from the first's. Default: 0,0.")
    Pair second = new Pair(0, 0);

    record Pair(double first, double second) {}

    public PlatePlacement placement() {
        return new PlatePlacement(forward, second.first, second.second);
    }

    static final class PairConverter implements ITypeConverter<Pair> {
        @Override
        public Pair convert(String text) {
            Matcher numbers = PAIR.matcher(text.replace('\u2212', '-'));
            if (!numbers.matches()) {
                throw new TypeConversionException(
                        "'" + FileText.printable(text) + "' is not two numbers of centimetres, as in -10.5,12");
            }
            return new Pair(Double.parseDouble(numbers.group(1)), Double.parseDouble(numbers.group(2)));
        }
    }

    /**
     * Parses the two limits of the feet. They may come in either order, because the plate's axis may point backwards.
     */
    static final class FeetConverter implements ITypeConverter<BaseOfSupport> {
        @Override
        public BaseOfSupport convert(String text) {
            Pair ends = new PairConverter().convert(text);
            try {
                return new BaseOfSupport(Math.min(ends.first, ends.second), Math.max(ends.first, ends.second));
            } catch (BadInputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
