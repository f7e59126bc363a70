package dev.brace.model.study.state;

import java.util.Locale;

/** Lists the classifiers that a study compares. */
public enum ClassifierKind {
    SVM,
    FOREST,
    KNN,
    XGBOOST,
    LSTM,
    CHRONONET;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A network reads the segments themselves; the others read the selected features. */
    public boolean isNetwork() {
        return this == LSTM || this == CHRONONET;
    }
}
