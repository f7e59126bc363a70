package dev.brace.model.study.boost;

import static org.junit.jupiter.api.Assumptions.abort;

import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** XGBoost needs it, and a JDK does not bring it. */
public final class OpenMpAssumption {
    private OpenMpAssumption() {}

    /** Skips the test without it. */
    public static void assume() {
        try {
            new DMatrix(new float[1], 1, 1, Float.NaN).dispose();
        } catch (LinkageError | XGBoostError e) {
            abort("XGBoost needs OpenMP (libgomp1, libomp): " + e);
        }
    }
}
