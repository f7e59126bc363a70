package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.input.SampleHistory;
import dev.brace.dsp.filter.FilterBank;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.scalp.ScalpPosition;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Holds one sensor's channels of one stream, filtered and decimated to what a screen can show. */
final class DisplayTrace {
    private static final double DISPLAY_RATE_HZ = 100;
    private static final int MAX_ELECTRODES = 16;
    private static final int MAX_AXES = 6;

    private final StreamSpec spec;
    private final Sensor sensor;
    private final int[] shownChannels;
    private final double[] unitFactors;
    private final FilterBank filters;
    private final int decimation;
    private final List<double[]> rows = new ArrayList<>();
    private final double[] sample;

    DisplayTrace(StreamSpec spec, Sensor sensor) {
        this.spec = spec;
        this.sensor = sensor;
        int[] all = spec.channelsOf(sensor);
        shownChannels =
                sensor == Sensor.EEG ? nearestTheVertex(all) : Arrays.copyOf(all, Math.min(all.length, MAX_AXES));
        unitFactors = Arrays.stream(shownChannels)
                .mapToDouble(c -> PhysicalQuantity.factor(spec.channels().get(c)))
                .toArray();
        List<FilterSpec> band = sensor == Sensor.EEG
                ? List.of(FilterSpec.highPass(2, 1), FilterSpec.lowPass(6, 30))
                : List.of(FilterSpec.lowPass(2, 40));
        filters = new FilterBank(
                spec.rateHz() >= DISPLAY_RATE_HZ / 4 ? band : List.of(), spec.rateHz(), shownChannels.length);
        decimation = (int) Math.max(1, spec.rateHz() / DISPLAY_RATE_HZ);
        sample = new double[shownChannels.length];
    }

    void addSample(SampleHistory history, long index) {
        boolean finite = true;
        for (int c = 0; c < shownChannels.length; c++) {
            sample[c] = history.value(index, shownChannels[c]) * unitFactors[c];
            finite &= Double.isFinite(sample[c]);
        }
        if (!finite) {
            filters.restart();
            return;
        }
        filters.apply(sample);
        if (index % decimation == 0) {
            double[] row = new double[1 + shownChannels.length];
            row[0] = ConsoleJson.roundTime(history.timeS(index));
            System.arraycopy(sample, 0, row, 1, shownChannels.length);
            rows.add(row);
        }
    }

    /** Writes the samples that were added since the last call. Each row holds a time and one value for each channel. */
    void drainTo(ObjectNode trace) {
        Channel first = spec.channels().get(shownChannels[0]);
        trace.put("stream", spec.name())
                .put("sensor", sensor.id())
                .put(
                        "unit",
                        PhysicalQuantity.parse(first.unit())
                                .map(known -> known.quantity().unit())
                                .orElse(first.unit()));
        Arrays.stream(shownChannels)
                .mapToObj(c -> spec.channels().get(c).label())
                .forEach(trace.putArray("labels")::add);
        ArrayNode list = trace.putArray("rows");
        for (double[] row : rows) {
            ArrayNode values = list.addArray().add(row[0]);
            Arrays.stream(row).skip(1).forEach(value -> values.add((float) value));
        }
        rows.clear();
    }

    /** Chooses the electrodes that are nearest to the vertex, because the N1 is largest there. */
    private int[] nearestTheVertex(int[] electrodes) {
        return Arrays.stream(electrodes)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        c -> -ElectrodePositions.of(spec.channels().get(c).label())
                                .map(ScalpPosition::z)
                                .orElse(-1.0)))
                .limit(MAX_ELECTRODES)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }
}
