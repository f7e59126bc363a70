package dev.brace.app.simulator;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.spectrum.PowerSpectrum;
import java.util.Arrays;

/** Measures simulated signals. */
public final class Measurements {
    private Measurements() {}

    public static double[] timesS(Recording recording, String label) {
        return recording.markers().stream()
                .filter(m -> m.matches(label))
                .mapToDouble(Marker::timeS)
                .toArray();
    }

    /** Returns what one recording adds to another, so that an artefact can be measured without its background. */
    public static Signal difference(Recording with, Recording without, Sensor sensor) {
        Signal signal = Signal.read(with, sensor);
        double[][] others = Signal.read(without, sensor).values();
        for (int c = 0; c < others.length; c++) {
            for (int i = 0; i < signal.samples(); i++) {
                signal.values()[c][i] -= others[c][i];
            }
        }
        return signal;
    }

    public static double[] slice(Signal signal, String label, double fromS, double toS) {
        double[] values = signal.values()[signal.findChannel(label).orElseThrow()];
        return Arrays.copyOfRange(values, signal.indexAt(fromS), signal.indexAt(toS));
    }

    public static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    public static double rms(double[] values) {
        return Math.sqrt(mean(Arrays.stream(values).map(v -> v * v).toArray()));
    }

    public static double sd(double[] values) {
        double mean = mean(values);
        return rms(Arrays.stream(values).map(v -> v - mean).toArray());
    }

    public static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    public static double bandRms(double[] values, double rateHz, double fromHz, double toHz) {
        return Math.sqrt(PowerSpectrum.welch(values, rateHz, (int) (4 * rateHz)).bandPower(fromHz, toHz));
    }
}
