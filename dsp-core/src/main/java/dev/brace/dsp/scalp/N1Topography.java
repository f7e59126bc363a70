package dev.brace.dsp.scalp;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The scalp patterns that an N1 can have. It comes from the supplementary motor area, so each pattern is that of a
 * radial dipole in a spherical head, under a point from just behind Cz to Fz. They are referenced to their average.
 */
public final class N1Topography {
    /** With fewer electrodes than this, almost any pattern resembles one of the dipoles. */
    private static final int MIN_ELECTRODES = 6;

    /** The dipoles' distances from the head's centre. The skull blurs a pattern as a deeper dipole would. */
    private static final double[] ECCENTRICITIES = {0.4, 0.55, 0.7};

    private static final double[] FORWARD_DEGREES = {-15, 0, 15, 30};
    private static final double[] RIGHT_DEGREES = {-10, 0, 10};

    /** An electrode is at the rim if it is more than about 63 degrees from the vertex. */
    private static final double RIM_HEIGHT = 0.45;

    private final List<Optional<ScalpPosition>> positions;
    private final int[] located;

    public N1Topography(List<Channel> channels) {
        positions = channels.stream()
                .map(channel -> ElectrodePositions.of(channel.label()))
                .toList();
        located = IntStream.range(0, channels.size())
                .filter(c -> positions.get(c).isPresent())
                .toArray();
    }

    /** Returns whether enough labels name a position for a pattern to be compared with the dipoles. */
    public boolean isKnown() {
        return located.length >= MIN_ELECTRODES;
    }

    /** Returns the channels whose positions are known. */
    public int[] located() {
        return located.clone();
    }

    public boolean isAtRim(int channel) {
        return positions
                .get(channel)
                .filter(position -> position.z() < RIM_HEIGHT)
                .isPresent();
    }

    /** Returns the pattern of a dipole between Cz and FCz. Without positions it is a peak at the middle channel. */
    public double[] typical() {
        return isKnown()
                ? dipole(0, 10, ECCENTRICITIES[1])
                : IntStream.range(0, positions.size())
                        .mapToDouble(c -> c == positions.size() / 2 ? 1 : 0)
                        .toArray();
    }

    /** Returns every dipole's pattern, positive at its peak, with 0 for a channel of unknown position. */
    public List<double[]> candidates() {
        List<double[]> patterns = new ArrayList<>();
        for (double eccentricity : ECCENTRICITIES) {
            for (double forward : FORWARD_DEGREES) {
                Arrays.stream(RIGHT_DEGREES).forEach(right -> patterns.add(dipole(right, forward, eccentricity)));
            }
        }
        return patterns;
    }

    /** Returns a pattern's highest correlation with a dipole's, whatever its sign. */
    public double likeness(double[] pattern) {
        return candidates().stream()
                .mapToDouble(candidate -> Math.abs(RowMatrices.correlation(atLocated(candidate), atLocated(pattern))))
                .max()
                .orElseThrow();
    }

    private double[] atLocated(double[] pattern) {
        return Arrays.stream(located).mapToDouble(c -> pattern[c]).toArray();
    }

    private double[] dipole(double rightDegrees, double forwardDegrees, double eccentricity) {
        ScalpPosition above = ScalpPosition.fromProjection(rightDegrees / 90, forwardDegrees / 90);
        double[] pattern = new double[positions.size()];
        for (int c : located) {
            double cosine = positions.get(c).orElseThrow().dot(above);
            pattern[c] = (cosine - eccentricity) / Math.pow(1 + eccentricity * (eccentricity - 2 * cosine), 1.5);
        }
        double mean = Arrays.stream(pattern).sum() / located.length;
        Arrays.stream(located).forEach(c -> pattern[c] -= mean);
        return pattern;
    }
}
