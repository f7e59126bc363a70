package dev.brace.model.training.prior;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.Model;
import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.ScoreSeries;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Stretches of a person's baseline, each with a made-up response added, one after another.
 *
 * @param series the network's input; each stretch starts a window before its onset
 * @param firstWindowEnds for each response, the step from which a network should call it an event
 */
public record PlantedEvents(InputSeries series, int[] firstWindowEnds) {
    private static final int STRETCH_STEPS = Model.WINDOW_STEPS + ResponsePrior.STEPS;

    /** Plants a response for each onset, on a stretch that is drawn from the baseline's steps of a network's input. */
    public static PlantedEvents of(
            InputSeries input, int[] baseline, ResponsePrior prior, double[] onsetsS, Random random) {
        int[] starts = IntStream.range(0, baseline.length - ResponsePrior.STEPS)
                .filter(i -> baseline[i + ResponsePrior.STEPS] == baseline[i] + ResponsePrior.STEPS)
                .map(i -> baseline[i] - Model.WINDOW_STEPS)
                .toArray();
        if (starts.length == 0) {
            throw new BadInputException(
                    "there is too little unbroken signal away from the events. Add two or three minutes of ordinary walking or standing.");
        }
        int channels = input.channels();
        float[] values = new float[onsetsS.length * STRETCH_STEPS * channels];
        int[] firstWindowEnds = new int[onsetsS.length];
        for (int event = 0; event < firstWindowEnds.length; event++) {
            int first = event * STRETCH_STEPS;
            int onset = first + Model.WINDOW_STEPS;
            System.arraycopy(
                    input.values(),
                    starts[random.nextInt(starts.length)] * channels,
                    values,
                    first * channels,
                    STRETCH_STEPS * channels);
            ResponsePrior.Response response = prior.draw(random);
            for (int i = 0; i < response.values().length; i++) {
                values[onset * channels + i] += response.values()[i];
            }
            firstWindowEnds[event] = onset + response.firstWindowEnd();
        }
        int[] places = IntStream.range(0, firstWindowEnds.length * STRETCH_STEPS)
                .map(step -> step % STRETCH_STEPS)
                .toArray();
        double[] timesS = IntStream.range(0, places.length)
                .mapToDouble(step ->
                        onsetsS[step / STRETCH_STEPS] + (places[step] - Model.WINDOW_STEPS) / (double) Model.RATE_HZ)
                .toArray();
        return new PlantedEvents(
                new InputSeries(timesS, places, values, new float[0], channels, Model.WINDOW_STEPS), firstWindowEnds);
    }

    /** Returns onsets that are far enough apart for each to raise alerts of its own. */
    public static double[] onsetsS(double fromS, int count) {
        return IntStream.range(0, count).mapToDouble(i -> fromS + 3.0 * i).toArray();
    }

    /** Returns a network's scores from each onset to the end of its stretch. */
    public ScoreSeries scores(Network network) {
        return series.scores(
                network,
                IntStream.range(0, series.steps()).filter(series::decides).toArray());
    }
}
