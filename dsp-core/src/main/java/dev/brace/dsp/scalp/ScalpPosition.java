package dev.brace.dsp.scalp;

/** A point on the unit sphere: x to the right ear, y to the nose, z to the vertex. */
public record ScalpPosition(double x, double y, double z) {
    public static final ScalpPosition VERTEX = new ScalpPosition(0, 0, 1);

    /** So far down from the vertex, and so far round from the nose towards the right ear. */
    static ScalpPosition at(double downDegrees, double roundDegrees) {
        double down = Math.toRadians(downDegrees);
        double round = Math.toRadians(roundDegrees);
        return new ScalpPosition(Math.sin(down) * Math.sin(round), Math.sin(down) * Math.cos(round), Math.cos(down));
    }

    /** The point that {@link #flat} puts there. */
    public static ScalpPosition fromFlat(double right, double front) {
        return at(90 * Math.hypot(right, front), Math.toDegrees(Math.atan2(right, front)));
    }

    /** The cosine of the angle between the two. */
    public double dot(ScalpPosition other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** Seen from above with distances from the vertex kept, so that Fpz, T7 and Oz lie on the unit circle. */
    public double[] flat() {
        double across = Math.hypot(x, y);
        double scale = across == 0 ? 0 : Math.atan2(across, z) / (Math.PI / 2) / across;
        return new double[] {x * scale, y * scale};
    }
}
