package dev.brace.model.study.boost;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.inference.trees.BoostedTrees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** Wraps a classifier in XGBoost's native memory. It uses one thread, so run several in parallel. */
public final class XgboostClassifier implements AutoCloseable {
    private final Booster booster;
    private final int classes;
    private final int features;

    @FunctionalInterface
    private interface MatrixOperation<T> {
        T apply(DMatrix matrix) throws XGBoostError;
    }

    private XgboostClassifier(Booster booster, int classes, int features) {
        this.booster = booster;
        this.classes = classes;
        this.features = features;
    }

    /**
     * Trains a classifier. The same examples give the same trees.
     *
     * @param rows one row for each example; NaN is a missing value
     * @param labels each example's class, from 0 to {@code classes - 1}
     */
    public static XgboostClassifier fit(float[][] rows, int[] labels, int classes, BoostingSettings boosting) {
        Map<String, Object> settings = new HashMap<>(Map.of(
                "max_depth",
                boosting.depth(),
                "eta",
                boosting.rate(),
                "tree_method",
                "exact",
                "base_score",
                0.5,
                "nthread",
                1,
                "verbosity",
                0));
        settings.putAll(
                classes == 2
                        ? Map.of("objective", "binary:logistic")
                        : Map.of("objective", "multi:softprob", "num_class", classes));
        float[] targets = new float[labels.length];
        for (int i = 0; i < labels.length; i++) {
            targets[i] = labels[i];
        }
        return withMatrix(rows, matrix -> {
            matrix.setLabel(targets);
            return new XgboostClassifier(
                    XGBoost.train(matrix, settings, boosting.rounds(), Map.of(), null, null), classes, rows[0].length);
        });
    }

    /** Returns, for each row, each class's probability as XGBoost itself computes it. */
    public double[][] probabilities(float[][] rows) {
        float[][] predicted = withMatrix(rows, booster::predict);
        return Arrays.stream(predicted)
                .map(p -> classes == 2
                        ? new double[] {1 - p[0], p[0]}
                        : IntStream.range(0, classes).mapToDouble(c -> p[c]).toArray())
                .toArray(double[][]::new);
    }

    /**
     * Returns each feature's mean absolute SHAP value over these rows, in log-odds. With more than two classes it is
     * summed over the classes.
     */
    public double[] shapImportance(float[][] rows) {
        double[] importance = new double[features];
        for (float[] contributions : withMatrix(rows, matrix -> booster.predictContrib(matrix, 0))) {
            for (int i = 0; i < contributions.length; i++) {
                // Each class's values end with its bias.
                if (i % (features + 1) < features) {
                    importance[i % (features + 1)] += Math.abs(contributions[i]) / (double) rows.length;
                }
            }
        }
        return importance;
    }

    public BoostedTrees exportTrees() {
        try {
            List<BoostedTrees.Tree> trees = new ArrayList<>();
            ObjectMapper json = new ObjectMapper();
            for (JsonNode tree :
                    json.readTree(booster.toByteArray("json")).at("/learner/gradient_booster/model/trees")) {
                trees.add(new BoostedTrees.Tree(
                        json.treeToValue(tree.get("split_indices"), int[].class),
                        json.treeToValue(tree.get("split_conditions"), float[].class),
                        json.treeToValue(tree.get("left_children"), int[].class),
                        json.treeToValue(tree.get("right_children"), int[].class),
                        json.treeToValue(tree.get("default_left"), boolean[].class)));
            }
            return new BoostedTrees(features, classes, trees.toArray(BoostedTrees.Tree[]::new));
        } catch (XGBoostError | IOException e) {
            throw new IllegalStateException("XGBoost's trees cannot be read: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        booster.dispose();
    }

    private static <T> T withMatrix(float[][] rows, MatrixOperation<T> operation) {
        int width = rows[0].length;
        float[] flat = new float[rows.length * width];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, flat, i * width, width);
        }
        try {
            DMatrix matrix = new DMatrix(flat, rows.length, width, Float.NaN);
            try {
                return operation.apply(matrix);
            } finally {
                matrix.dispose();
            }
        } catch (XGBoostError e) {
            throw new IllegalStateException("XGBoost failed: " + e.getMessage(), e);
        } catch (LinkageError e) {
            throw new BadInputException(
                    "XGBoost's native library does not load. It needs OpenMP (libgomp1 on Linux, libomp "
                            + "on macOS, the Visual C++ runtime on Windows) and a temporary folder that it can run "
                            + "from.",
                    e);
        }
    }
}
