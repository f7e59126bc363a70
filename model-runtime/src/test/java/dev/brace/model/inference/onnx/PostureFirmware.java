package dev.brace.model.inference.onnx;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.FastMath;

/** Implements the exported rule of the posture stage, with another library's vectors. */
final class PostureFirmware {
    private final JsonNode stage;
    private final Map<String, Vector3D> means = new HashMap<>();
    private Vector3D g = Vector3D.ZERO;
    private int k;

    PostureFirmware(JsonNode stage) {
        this.stage = stage;
    }

    double[] step(double[] r) {
        Vector3D a = pick(r, "accelerometers");
        Vector3D w = pick(r, "gyroscopes");
        if (++k > 1) {
            g = g.add(Math.PI / 18000, g.crossProduct(w)).normalize().scalarMultiply(g.getNorm());
        }
        g = g.add(1.0 / Math.min(k, stage.get("gravity_steps").asInt()), a.subtract(g));
        Vector3D u = g.normalize();
        double gravity = stage.get("gravity").asDouble();
        double v = a.dotProduct(u) - gravity;
        Vector3D h = a.subtract(a.dotProduct(u), u);
        Vector3D t = w.subtract(w.dotProduct(u), u);
        double[] c = DoubleStream.concat(
                        DoubleStream.of(
                                u.getX(),
                                u.getY(),
                                u.getZ(),
                                v,
                                mean("v", v, "fall_steps"),
                                h.getNorm(),
                                mean("h", h, "horizontal_steps").getNorm(),
                                t.getNorm(),
                                mean("t", t, "fall_steps").getNorm(),
                                mean("a", Math.abs(a.getNorm() - gravity), "activity_steps"),
                                mean("w", w.getNorm(), "fall_steps")),
                        Arrays.stream(r))
                .toArray();
        return IntStream.range(0, stage.get("picked").size())
                .map(i -> stage.get("picked").get(i).asInt())
                .mapToDouble(i -> (c[i] - stage.get("means").get(i).asDouble())
                        * stage.get("gains").get(i).asDouble())
                .map(z -> stage.get("compress").asBoolean() ? FastMath.asinh(z) : z)
                .toArray();
    }

    private double mean(String name, double y, String steps) {
        return mean(name, new Vector3D(y, 0, 0), steps).getX();
    }

    private Vector3D mean(String name, Vector3D y, String steps) {
        Vector3D m = means.getOrDefault(name, Vector3D.ZERO);
        Vector3D next = m.add(1 / stage.get(steps).asDouble(), y.subtract(m));
        means.put(name, next);
        return next;
    }

    private Vector3D pick(double[] r, String axes) {
        return new Vector3D(IntStream.range(0, 3)
                .mapToDouble(i -> r[stage.get(axes).get(i).asInt()])
                .toArray());
    }
}
