package dev.brace.model.study.boost;

import static org.junit.jupiter.api.Assumptions.abort;

import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** Skips tests that need OpenMP, which XGBoost requires and a JDK does not include. */
public final class OpenMpAssumption {
    private OpenMpAssumption() {}

    /** Skips the calling test if OpenMP is missing. */
    public static void assumeAvailable() {
        try {
            new DMatrix(new float[1], 1, 1, Float.NaN).dispose();
        } catch (LinkageError | XGBoostError e) {
            abort("XGBoost needs OpenMP (libgomp1, libomp): " + e);
        }
    }
}
