package dev.brace.dsp.sway;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Describes one or two force plates in a stream. Its measures take a sample of {@link #channelIndices()} in N and Nm,
 * with moments about the plate's surface, and do not allocate. A measure whose channels are absent is NaN.
 */
public final class ForcePlates {
    /** Below this load, noise dominates the centre of pressure. */
    private static final double MIN_LOAD_N = 100;

    private static final Pattern LABEL = Pattern.compile("(.*?)(force|moment|f|m)([xyz])(.*)");
    private static final List<String> ROLES = List.of("fx", "fy", "fz", "mx", "my");
    private static final int FX = 0;
    private static final int FY = 1;
    private static final int FZ = 2;
    private static final int MX = 3;
    private static final int MY = 4;

    private final PlatePlacement placement;
    private final int[] channelIndices;

    /** Holds, for each plate and role, the index in a sample, or -1. */
    private final int[][] sampleIndices;

    private ForcePlates(PlatePlacement placement, List<int[]> inStream) {
        this.placement = placement;
        channelIndices = inStream.stream()
                .flatMapToInt(Arrays::stream)
                .filter(p -> p >= 0)
                .sorted()
                .toArray();
        sampleIndices = inStream.stream()
                .map(plate -> Arrays.stream(plate)
                        .map(p -> Math.max(-1, Arrays.binarySearch(channelIndices, p)))
                        .toArray())
                .toArray(int[][]::new);
    }

    /**
     * Returns the stream with the plates, or empty if no stream has forces. Forces that give no centre of pressure are
     * an error.
     */
    public static OptionalInt findStream(List<StreamSpec> streams, PlatePlacement placement) {
        int[] withForces = IntStream.range(0, streams.size())
                .filter(i -> streams.get(i).channelsOf(Sensor.FORCE).length > 0)
                .toArray();
        if (withForces.length == 0) {
            return OptionalInt.empty();
        }
        int[] usable = Arrays.stream(withForces)
                .filter(i -> giveCentreOfPressure(groupByPlate(streams.get(i)), placement))
                .toArray();
        if (usable.length > 1) {
            throw new BadInputException("several streams hold a force plate: "
                    + Arrays.stream(usable)
                            .mapToObj(i -> "'" + streams.get(i).name() + "'")
                            .collect(Collectors.joining(", "))
                    + ". Keep only the one that is stood on; two plates must share a stream.");
        }
        if (usable.length == 0) {
            throw missingChannelsError(streams.get(withForces[0]), placement);
        }
        return OptionalInt.of(usable[0]);
    }

    public static ForcePlates of(StreamSpec stream, PlatePlacement placement) {
        List<int[]> plates = groupByPlate(stream);
        if (!giveCentreOfPressure(plates, placement)) {
            throw missingChannelsError(stream, placement);
        }
        for (int[] plate : plates) {
            for (int role = 0; role < plate.length; role++) {
                if (plate[role] >= 0) {
                    checkUnit(stream, plate[role], role < MX ? PhysicalQuantity.FORCE : PhysicalQuantity.MOMENT);
                }
            }
        }
        return new ForcePlates(placement, plates);
    }

    /** A unit that is taken for another scales the centre of pressure, and so gives false alerts. */
    private static void checkUnit(StreamSpec stream, int index, PhysicalQuantity quantity) {
        Channel channel = stream.channels().get(index);
        boolean misleading = PhysicalQuantity.parse(channel.unit())
                .map(unit -> unit.quantity() != quantity && unit.factor() != 1)
                .orElseGet(() -> PhysicalQuantity.isUnknownUnit(channel.unit()));
        if (misleading) {
            throw new BadInputException(channel.label() + " of '" + stream.name() + "' is in '" + channel.unit()
                    + "', which Brace cannot convert to " + quantity.unit() + ". Give its unit, as in --sensor \""
                    + channel.label() + "=force:" + quantity.unit() + "\".");
        }
    }

    /** Returns the channels that are read, in the stream's order. */
    public int[] channelIndices() {
        return channelIndices.clone();
    }

    public int count() {
        return sampleIndices.length;
    }

    /** Returns whether the plates carry a load, whichever way their z axis points. */
    public boolean isLoaded(double[] sample) {
        return Math.abs(sum(sample, FZ)) >= MIN_LOAD_N;
    }

    public double copXCm(double[] sample) {
        return (-100 * sum(sample, MY) + placement.secondXCm() * secondLoadN(sample)) / sum(sample, FZ);
    }

    public double copYCm(double[] sample) {
        return (100 * sum(sample, MX) + placement.secondYCm() * secondLoadN(sample)) / sum(sample, FZ);
    }

    /** Returns the centre of pressure along the front-to-back axis. */
    public double copCm(double[] sample) {
        return placement.forward() == PlatePlacement.Axis.X ? copXCm(sample) : copYCm(sample);
    }

    /** Returns the shear force along the front-to-back axis. */
    public double shearN(double[] sample) {
        return sum(sample, placement.forward() == PlatePlacement.Axis.X ? FX : FY);
    }

    public boolean hasShear() {
        return !Double.isNaN(shearN(new double[channelIndices.length]));
    }

    private double secondLoadN(double[] sample) {
        return sampleIndices.length > 1 ? sample[sampleIndices[1][FZ]] : 0;
    }

    private double sum(double[] sample, int role) {
        double sum = 0;
        for (int[] plate : sampleIndices) {
            sum += plate[role] < 0 ? Double.NaN : sample[plate[role]];
        }
        return sum;
    }

    /**
     * Groups the force channels by plate. A label without its role (such as Fz) names the plate. Plates with the same
     * labels are taken in order.
     */
    private static List<int[]> groupByPlate(StreamSpec stream) {
        Map<String, int[]> byName = new LinkedHashMap<>();
        Map<String, Integer> seen = new HashMap<>();
        for (int channelIndex : stream.channelsOf(Sensor.FORCE)) {
            String key = Labels.channelKey(stream.channels().get(channelIndex).label());
            Matcher label = LABEL.matcher(key);
            int role = label.matches() ? ROLES.indexOf(label.group(2).charAt(0) + label.group(3)) : -1;
            if (role >= 0) {
                String name = (label.group(1) + label.group(4)).replaceAll("force|moment", "") + " "
                        + seen.merge(key, 1, Integer::sum);
                byName.computeIfAbsent(name, any -> new int[] {-1, -1, -1, -1, -1})[role] = channelIndex;
            }
        }
        return byName.values().stream().filter(plate -> plate[FZ] >= 0).toList();
    }

    private static boolean giveCentreOfPressure(List<int[]> plates, PlatePlacement placement) {
        int moment = placement.forward() == PlatePlacement.Axis.X ? MY : MX;
        return !plates.isEmpty() && plates.size() <= 2 && plates.stream().allMatch(plate -> plate[moment] >= 0);
    }

    private static BadInputException missingChannelsError(StreamSpec stream, PlatePlacement placement) {
        return new BadInputException(
                "the centre of pressure needs Fz and " + (placement.forward() == PlatePlacement.Axis.X ? "My" : "Mx")
                        + " from each of one or two plates, and the force channels of '" + stream.name() + "' are "
                        + Arrays.stream(stream.channelsOf(Sensor.FORCE))
                                .mapToObj(p -> stream.channels().get(p).label())
                                .collect(Collectors.joining(", "))
                        + ". Record the plates' forces and moments, with their units.");
    }
}
