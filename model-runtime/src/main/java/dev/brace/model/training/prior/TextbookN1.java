package dev.brace.model.training.prior;

import dev.brace.dsp.filter.FilterBank;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.model.Model;
import dev.brace.model.Projection;
import dev.brace.model.detector.Projector;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Draws the EEG's response to a slip as the literature describes it: P1, N1, P2 and N2 from a fronto-central source.
 * The latencies cover the ranges in Barros Neto's study of slips (2023).
 *
 * @param patterns the scalp patterns to draw from, each with a peak of 1
 * @param filters the filters that the recorded EEG has been through
 * @param projection the filter that makes the network's input
 * @param leastMicrovolts the smallest N1 to draw, at the pattern's peak
 */
public record TextbookN1(
        List<double[]> patterns,
        List<FilterSpec> filters,
        Projection projection,
        double leastMicrovolts,
        double mostMicrovolts)
        implements ResponsePrior {
    /** Group means of 11 to 28 µV have been reported, and single slips vary about those. */
    public static final double SMALL_MICROVOLTS = 8;

    public static final double LARGE_MICROVOLTS = 50;

    /** One Gaussian wave, whose height is a share of the N1's. */
    private record Wave(double peakS, double widthS, double height) {
        double at(double timeS) {
            return height * Math.exp(-Math.pow((timeS - peakS) / widthS, 2) / 2);
        }
    }

    public TextbookN1 ofSize(double microvolts) {
        return new TextbookN1(patterns, filters, projection, microvolts, microvolts);
    }

    @Override
    public Response draw(Random random) {
        double n1S = random.nextDouble(0.1, 0.19);
        double widthS = random.nextDouble(0.015, 0.03);
        double p2S = n1S + random.nextDouble(0.07, 0.12);
        List<Wave> waves = List.of(
                new Wave(n1S - 0.065, 0.012, random.nextDouble(0, 0.25)),
                new Wave(n1S, widthS, -1),
                new Wave(p2S, 1.3 * widthS, random.nextDouble(0.1, 0.7)),
                new Wave(p2S + 0.09, 1.5 * widthS, -random.nextDouble(0, 0.3)));
        double microvolts = ResponsePrior.logUniform(random, leastMicrovolts, mostMicrovolts);
        double[] pattern = patterns.get(random.nextInt(patterns.size()));
        FilterBank filter = new FilterBank(filters, Model.RATE_HZ, 1);
        Projector projector = new Projector(projection.withoutAdapting());
        int outputs = projection.outputs();
        float[] values = new float[STEPS * outputs];
        for (int step = 0; step < STEPS; step++) {
            double timeS = step / (double) Model.RATE_HZ;
            double[] source = {
                microvolts * waves.stream().mapToDouble(wave -> wave.at(timeS)).sum()
            };
            filter.apply(source);
            double[] scalp =
                    Arrays.stream(pattern).map(weight -> weight * source[0]).toArray();
            System.arraycopy(projector.apply(scalp, step), 0, values, step * outputs, outputs);
        }
        return new Response(values, (int) Math.round(n1S * Model.RATE_HZ) - 1);
    }

    /** The running RMS keeps the EEG's background at one size. */
    @Override
    public float baselineMargin() {
        return 1;
    }
}
