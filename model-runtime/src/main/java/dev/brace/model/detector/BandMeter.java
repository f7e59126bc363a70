package dev.brace.model.detector;

import dev.brace.dsp.filter.FilterBank;
import dev.brace.model.Adaptation;
import dev.brace.model.Model;
import java.util.Arrays;
import java.util.List;

/** Gives the running RMS an N1 source as its {@link Adaptation.Band} says: filtered, delayed and at unit size. */
final class BandMeter {
    private final FilterBank filter;
    private final double rms;
    private final double[] filtered = new double[1];
    private final float[] delayLine;
    private int oldest;

    BandMeter(Adaptation.Band band) {
        filter = new FilterBank(List.of(band.filter()), Model.RATE_HZ, 1);
        rms = band.rms();
        delayLine = new float[band.delaySteps()];
        restart();
    }

    float push(float source) {
        filtered[0] = source / rms;
        filter.apply(filtered);
        float delayed = delayLine[oldest];
        delayLine[oldest] = (float) filtered[0];
        oldest = (oldest + 1) % delayLine.length;
        return delayed;
    }

    void restart() {
        filter.restart();
        Arrays.fill(delayLine, 1);
    }
}
