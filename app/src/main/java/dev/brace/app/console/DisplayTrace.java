package dev.brace.app.console;

import dev.brace.app.daemon.input.SampleHistory;
import dev.brace.dsp.filter.FilterBank;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One sensor's channels of one stream, filtered and thinned to what a screen can show. */
final class DisplayTrace {
    private static final double SHOWN_HZ = 100;
    private static final int MOST_ELECTRODES = 16;
    private static final int MOST_AXES = 6;

    private final StreamSpec spec;
    private final Sensor sensor;
    private final int[] shown;
    private final double[] factors;
    private final FilterBank filters;
    private final int every;
    private final List<double[]> rows = new ArrayList<>();
    private final double[] sample;

    DisplayTrace(StreamSpec spec, Sensor sensor) {
        this.spec = spec;
        this.sensor = sensor;
        int[] all = spec.channelsOf(sensor);
        shown = sensor == Sensor.EEG ? nearestTheVertex(all) : Arrays.copyOf(all, Math.min(all.length, MOST_AXES));
        factors = Arrays.stream(shown)
                .mapToDouble(c -> PhysicalQuantity.factor(spec.channels().get(c)))
                .toArray();
        List<FilterSpec> band = sensor == Sensor.EEG
                ? List.of(FilterSpec.highPass(2, 1), FilterSpec.lowPass(6, 30))
                : List.of(FilterSpec.lowPass(2, 40));
        filters = new FilterBank(spec.rateHz() >= SHOWN_HZ / 4 ? band : List.of(), spec.rateHz(), shown.length);
        every = (int) Math.max(1, spec.rateHz() / SHOWN_HZ);
        sample = new double[shown.length];
    }

    void take(SampleHistory history, long index) {
        boolean finite = true;
        for (int c = 0; c < shown.length; c++) {
            sample[c] = history.value(index, shown[c]) * factors[c];
            finite &= Double.isFinite(sample[c]);
        }
        if (!finite) {
            filters.restart();
            return;
        }
        filters.apply(sample);
        if (index % every == 0) {
            double[] row = new double[1 + shown.length];
            row[0] = ConsoleJson.time(history.timeS(index));
            System.arraycopy(sample, 0, row, 1, shown.length);
            rows.add(row);
        }
    }

    /** Adds what has been taken since the last call: rows of a time and a value for each channel. */
    void drainTo(ObjectNode trace) {
        Channel first = spec.channels().get(shown[0]);
        trace.put("stream", spec.name())
                .put("sensor", sensor.id())
                .put(
                        "unit",
                        PhysicalQuantity.parse(first.unit())
                                .map(known -> known.quantity().unit())
                                .orElse(first.unit()));
        Arrays.stream(shown).mapToObj(c -> spec.channels().get(c).label()).forEach(trace.putArray("labels")::add);
        ArrayNode list = trace.putArray("rows");
        for (double[] row : rows) {
            ArrayNode values = list.addArray().add(row[0]);
            Arrays.stream(row).skip(1).forEach(value -> values.add((float) value));
        }
        rows.clear();
    }

    /** That is where the N1 is. */
    private int[] nearestTheVertex(int[] electrodes) {
        return Arrays.stream(electrodes)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        c -> -ElectrodePositions.of(spec.channels().get(c).label())
                                .map(ScalpPosition::z)
                                .orElse(-1.0)))
                .limit(MOST_ELECTRODES)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }
}
