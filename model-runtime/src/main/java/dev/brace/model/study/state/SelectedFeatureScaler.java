package dev.brace.model.study.state;

import dev.brace.dsp.features.FeatureSelector;
import dev.brace.dsp.signal.BadInputException;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The features selected on training examples, with the mean and standard deviation that they had there. */
record SelectedFeatureScaler(int[] columns, double[] means, double[] deviations) {
    /** Powers have long tails, and one artefact must not decide every distance. */
    private static final double MOST_DEVIATIONS = 5;

    SelectedFeatureScaler {
        if (means.length != columns.length || deviations.length != columns.length) {
            throw new IllegalArgumentException("each feature needs a mean and a deviation");
        }
    }

    static SelectedFeatureScaler fit(List<LabelledSegment> train, int count) {
        int[] columns = FeatureSelector.mannWhitney(
                train.stream().map(LabelledSegment::features).toArray(double[][]::new), LabelledSegment.labels(train), count);
        if (columns.length == 0) {
            throw new BadInputException("every feature is constant over the segments to train on, so nothing tells "
                    + "the classes apart. 'brace inspect' shows whether the channels are flat.");
        }
        SelectedFeatureScaler fitted = new SelectedFeatureScaler(columns, new double[columns.length], new double[columns.length]);
        for (int k = 0; k < columns.length; k++) {
            SummaryStatistics values = new SummaryStatistics();
            for (LabelledSegment example : train) {
                values.addValue(example.features()[columns[k]]);
            }
            fitted.means[k] = values.getMean();
            fitted.deviations[k] = Math.max(Double.MIN_NORMAL, values.getStandardDeviation());
        }
        return fitted;
    }

    float[] row(double[] features) {
        float[] row = new float[columns.length];
        for (int k = 0; k < row.length; k++) {
            row[k] = bounded((features[columns[k]] - means[k]) / deviations[k]);
        }
        return row;
    }

    float[][] rows(List<LabelledSegment> examples) {
        return examples.stream().map(example -> row(example.features())).toArray(float[][]::new);
    }

    static float bounded(double deviations) {
        return (float) Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, deviations));
    }
}
