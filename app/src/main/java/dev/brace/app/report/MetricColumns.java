package dev.brace.app.report;

import dev.brace.model.study.state.ClassificationMetrics;

/** Defines the columns in which every study reports a classifier. */
public final class MetricColumns {

    public static final ResultColumns<ClassificationMetrics> ALL = new ResultColumns<ClassificationMetrics>()
            .number("accuracy", "Accuracy", 3, ClassificationMetrics::accuracy)
            .number("precision", "Precision", 3, ClassificationMetrics::precision)
            .number("recall", "Recall", 3, ClassificationMetrics::recall)
            .number("f1", "F1 score", 3, ClassificationMetrics::f1)
            .number("mcc", "Matthews correlation", 3, ClassificationMetrics::mcc)
            .number("auc", "Area under ROC curve (AUC)", 3, ClassificationMetrics::auc);

    private MetricColumns() {}
}
