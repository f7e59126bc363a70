package dev.brace.dsp.sway;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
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
 * One force plate or two in a stream. Its measures take a sample of {@link #positions()} in N and Nm, with moments
 * about the plate's surface, and do not allocate. A measure whose channels are absent is NaN.
 */
public final class ForcePlates {
    /** Below this, noise decides where the centre of pressure seems to be. */
    private static final double LEAST_LOAD_N = 100;

    private static final Pattern LABEL = Pattern.compile("(.*?)(force|moment|f|m)([xyz])(.*)");
    private static final List<String> ROLES = List.of("fx", "fy", "fz", "mx", "my");
    private static final int FX = 0;
    private static final int FY = 1;
    private static final int FZ = 2;
    private static final int MX = 3;
    private static final int MY = 4;

    private final PlatePlacement placement;
    private final int[] positions;

    /** For each plate and role, the place in a sample, or -1. */
    private final int[][] places;

    private ForcePlates(PlatePlacement placement, List<int[]> inStream) {
        this.placement = placement;
        positions = inStream.stream()
                .flatMapToInt(Arrays::stream)
                .filter(p -> p >= 0)
                .sorted()
                .toArray();
        places = inStream.stream()
                .map(plate -> Arrays.stream(plate)
                        .map(p -> Math.max(-1, Arrays.binarySearch(positions, p)))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The stream with the plates; empty if none has forces. Forces that give no centre of pressure are an error. */
    public static OptionalInt find(List<StreamSpec> streams, PlatePlacement placement) {
        int[] offered = IntStream.range(0, streams.size())
                .filter(i -> streams.get(i).channelsOf(Sensor.FORCE).length > 0)
                .toArray();
        if (offered.length == 0) {
            return OptionalInt.empty();
        }
        int[] fitting = Arrays.stream(offered)
                .filter(i -> fit(plates(streams.get(i)), placement))
                .toArray();
        if (fitting.length > 1) {
            throw new BadInputException("several streams hold a force plate: "
                    + Arrays.stream(fitting)
                            .mapToObj(i -> "'" + streams.get(i).name() + "'")
                            .collect(Collectors.joining(", "))
                    + ". Keep only the one that is stood on; two plates must share a stream.");
        }
        if (fitting.length == 0) {
            throw misfit(streams.get(offered[0]), placement);
        }
        return OptionalInt.of(fitting[0]);
    }

    public static ForcePlates in(StreamSpec stream, PlatePlacement placement) {
        List<int[]> plates = plates(stream);
        if (!fit(plates, placement)) {
            throw misfit(stream, placement);
        }
        return new ForcePlates(placement, plates);
    }

    /** The channels that are read, in the stream's order. */
    public int[] positions() {
        return positions.clone();
    }

    public int count() {
        return places.length;
    }

    /** Whichever way the plates' z points. */
    public boolean isLoaded(double[] sample) {
        return Math.abs(sum(sample, FZ)) >= LEAST_LOAD_N;
    }

    public double copXCm(double[] sample) {
        return (-100 * sum(sample, MY) + placement.secondXCm() * secondLoadN(sample)) / sum(sample, FZ);
    }

    public double copYCm(double[] sample) {
        return (100 * sum(sample, MX) + placement.secondYCm() * secondLoadN(sample)) / sum(sample, FZ);
    }

    /** Front to back. */
    public double copCm(double[] sample) {
        return placement.forward() == PlatePlacement.Axis.X ? copXCm(sample) : copYCm(sample);
    }

    /** Front to back. */
    public double shearN(double[] sample) {
        return sum(sample, placement.forward() == PlatePlacement.Axis.X ? FX : FY);
    }

    public boolean hasShear() {
        return !Double.isNaN(shearN(new double[positions.length]));
    }

    private double secondLoadN(double[] sample) {
        return places.length > 1 ? sample[places[1][FZ]] : 0;
    }

    private double sum(double[] sample, int role) {
        double sum = 0;
        for (int[] plate : places) {
            sum += plate[role] < 0 ? Double.NaN : sample[plate[role]];
        }
        return sum;
    }

    /** What is left of a label without its role names the plate. Plates with the same labels are taken in order. */
    private static List<int[]> plates(StreamSpec stream) {
        Map<String, int[]> byName = new LinkedHashMap<>();
        Map<String, Integer> seen = new HashMap<>();
        for (int position : stream.channelsOf(Sensor.FORCE)) {
            String key = Labels.key(stream.channels().get(position).label());
            Matcher label = LABEL.matcher(key);
            int role = label.matches() ? ROLES.indexOf(label.group(2).charAt(0) + label.group(3)) : -1;
            if (role >= 0) {
                String name = (label.group(1) + label.group(4)).replaceAll("force|moment", "") + " "
                        + seen.merge(key, 1, Integer::sum);
                byName.computeIfAbsent(name, any -> new int[] {-1, -1, -1, -1, -1})[role] = position;
            }
        }
        return byName.values().stream().filter(plate -> plate[FZ] >= 0).toList();
    }

    private static boolean fit(List<int[]> plates, PlatePlacement placement) {
        int moment = placement.forward() == PlatePlacement.Axis.X ? MY : MX;
        return !plates.isEmpty() && plates.size() <= 2 && plates.stream().allMatch(plate -> plate[moment] >= 0);
    }

    private static BadInputException misfit(StreamSpec stream, PlatePlacement placement) {
        return new BadInputException(
                "the centre of pressure needs Fz and " + (placement.forward() == PlatePlacement.Axis.X ? "My" : "Mx")
                        + " from each of one or two plates, and the force channels of '" + stream.name() + "' are "
                        + Arrays.stream(stream.channelsOf(Sensor.FORCE))
                                .mapToObj(p -> stream.channels().get(p).label())
                                .collect(Collectors.joining(", "))
                        + ". Record the plates' forces and moments, with their units.");
    }
}
