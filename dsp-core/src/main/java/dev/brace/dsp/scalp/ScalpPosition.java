package dev.brace.dsp.scalp;

/** A point on the unit sphere: x to the right ear, y to the nose, z to the vertex. */
public record ScalpPosition(double x, double y, double z) {
    public static final ScalpPosition VERTEX = new ScalpPosition(0, 0, 1);

    /** Returns the point at this angle down from the vertex, and this angle from the nose towards the right ear. */
    static ScalpPosition fromAngles(double polarDegrees, double azimuthDegrees) {
        double polar = Math.toRadians(polarDegrees);
        double azimuth = Math.toRadians(azimuthDegrees);
        return new ScalpPosition(
                Math.sin(polar) * Math.sin(azimuth), Math.sin(polar) * Math.cos(azimuth), Math.cos(polar));
    }

    /** Inverts {@link #project}. */
    public static ScalpPosition fromProjection(double right, double front) {
        return fromAngles(90 * Math.hypot(right, front), Math.toDegrees(Math.atan2(right, front)));
    }

    /** Returns the cosine of the angle between the two positions. */
    public double dot(ScalpPosition other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /**
     * Returns the azimuthal equidistant projection, seen from above, in which Fpz, T7 and Oz lie on the unit circle.
     */
    public double[] project() {
        double across = Math.hypot(x, y);
        double scale = across == 0 ? 0 : Math.atan2(across, z) / (Math.PI / 2) / across;
        return new double[] {x * scale, y * scale};
    }
}
