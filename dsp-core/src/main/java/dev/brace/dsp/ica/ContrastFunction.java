package dev.brace.dsp.ica;

/**
 * Evaluates the ICA contrast function G(y) = sqrt(1 + y²), which has the shape of the usual log cosh at a fraction of
 * its cost.
 *
 * @param scores G' of every sample
 * @param means the mean of G, for each source
 * @param slopes the mean of G'', for each source
 */
record ContrastFunction(double[][] scores, double[] means, double[] slopes) {
    static ContrastFunction of(double[][] sources) {
        int n = sources.length;
        ContrastFunction contrast =
                new ContrastFunction(new double[n][sources[0].length], new double[n], new double[n]);
        for (int i = 0; i < n; i++) {
            double[] y = sources[i];
            double[] score = contrast.scores[i];
            double sum = 0;
            double slope = 0;
            for (int t = 0; t < y.length; t++) {
                double root = Math.sqrt(1 + y[t] * y[t]);
                double inverse = 1 / root;
                score[t] = y[t] * inverse;
                sum += root;
                slope += inverse * inverse * inverse;
            }
            contrast.means[i] = sum / y.length;
            contrast.slopes[i] = slope / y.length;
        }
        return contrast;
    }
}
