package dev.brace.io.format.mat;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.IndexedSampleCursor;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RateEstimator;
import dev.brace.io.format.file.RecordingBuilder;
import dev.brace.io.format.file.TimestampDejitterer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the 19-row matrix that g.tec's Simulink models log from a g.Nautilus: time, 16 EEG channels, an unused row, and
 * events.
 */
final class GtecMatrixReader {
    private static final int ROWS = 19;
    private static final int MAX_TIMES_FOR_RATE = 100_000;
    private static final int SHAPES_SHOWN = 5;
    private static final double MAX_PERIOD_S = 0.24;
    private static final List<Channel> CHANNELS = Stream.of(
                    "Fp1", "Fp2", "F3", "Fz", "F4", "T7", "C3", "Cz", "C4", "T8", "P3", "Pz", "P4", "PO7", "PO8", "Oz")
            .map(label -> new Channel(label, "EEG", "µV"))
            .toList();

    private final InputFile file;
    private final MatMatrix matrix;
    private final boolean transposed;
    private final long samples;
    private final TimestampDejitterer dejitterer = new TimestampDejitterer();

    private GtecMatrixReader(InputFile file, MatMatrix matrix) {
        this.file = file;
        this.matrix = matrix;
        transposed = matrix.squeezed()[0] != ROWS;
        samples = matrix.squeezed()[transposed ? 0 : 1];
    }

    static Recording read(InputFile file, Map<String, MatValue> variables, MatFile mat) {
        List<String> shapes = new ArrayList<>();
        Map<String, MatMatrix> candidates = new TreeMap<>();
        variables.forEach((name, value) -> {
            if (value instanceof MatMatrix matrix) {
                shapes.add(FileText.quote(name) + " of " + matrix.shape());
                long[] sizes = matrix.squeezed();
                if (sizes.length == 2 && (sizes[0] == ROWS || sizes[1] == ROWS)) {
                    candidates.put(name, matrix);
                }
            }
        });
        if (candidates.size() != 1) {
            String found = shapes.stream().limit(SHAPES_SHOWN).collect(Collectors.joining(", "));
            throw file.error("it holds " + (found.isEmpty() ? "no matrix" : found) + ". Save an EEGLAB set, or just "
                    + "one matrix of 19 rows: time, 16 EEG channels, an unused row and events.");
        }
        return new GtecMatrixReader(file, candidates.values().iterator().next())
                .scan()
                .build(mat::close);
    }

    private RecordingBuilder scan() {
        RecordingBuilder contents = new RecordingBuilder(file);
        double[] firstTimesS = new double[(int) Math.min(samples, MAX_TIMES_FOR_RATE)];
        List<RisingEdge> edges = new ArrayList<>();
        SampleCursor columns = rowsCursor(0, ROWS - 1);
        double lastS = Double.NEGATIVE_INFINITY;
        double lastLevel = Double.NaN;
        for (long index = 0; columns.next(); index++) {
            double stampS = columns.values()[0];
            double level = columns.values()[1];
            if (!(stampS >= lastS && Double.isFinite(stampS))) {
                throw invalidTimeError("it does not rise at sample " + (index + 1));
            }
            if (index < firstTimesS.length) {
                firstTimesS[(int) index] = stampS;
            }
            dejitterer.add(stampS - firstTimesS[0]);
            if (level > lastLevel && level > 0) {
                contents.checkMarkerCount(edges.size() + 1);
                edges.add(new RisingEdge(index, stampS - firstTimesS[0], level));
            }
            lastS = stampS;
            lastLevel = level;
        }
        double periodS = RateEstimator.meanPeriod(firstTimesS);
        if (!(periodS > 0 && periodS <= MAX_PERIOD_S)) {
            throw invalidTimeError("it steps by " + (float) periodS);
        }
        edges.forEach(edge -> contents.addMarker(timeS(edge.index, edge.stampS), NumberText.format(edge.level)));
        double rateHz = contents.checkRateHz(RateEstimator.roundRate(1 / periodS, firstTimesS.length));
        double zeroS = firstTimesS[0];
        contents.addStream(new StreamSpec(contents.fileStem(), "EEG", rateHz, CHANNELS), () -> eegCursor(zeroS));
        return contents;
    }

    private record RisingEdge(long index, double stampS, double level) {}

    private double timeS(long index, double stampS) {
        return dejitterer.dejitter(index, stampS) - dejitterer.dejitter(0, 0);
    }

    private SampleCursor eegCursor(double zeroS) {
        SampleCursor columns =
                rowsCursor(IntStream.rangeClosed(0, CHANNELS.size()).toArray());
        return new IndexedSampleCursor(samples, CHANNELS.size(), (index, values) -> {
            columns.next();
            System.arraycopy(columns.values(), 1, values, 0, values.length);
            return timeS(index, columns.values()[0] - zeroS);
        });
    }

    /** Returns a cursor over the chosen rows of each sample. Its times are all 0. */
    private SampleCursor rowsCursor(int... rows) {
        int[] read = transposed ? rows : IntStream.range(0, ROWS).toArray();
        DoubleSupplier[] sources = new DoubleSupplier[ROWS];
        for (int row : read) {
            sources[row] = transposed || row == 0 ? matrix.valuesFrom().apply(row * samples) : sources[0];
        }
        double[] column = new double[ROWS];
        return new IndexedSampleCursor(samples, rows.length, (index, values) -> {
            for (int row : read) {
                column[row] = sources[row].getAsDouble();
            }
            Arrays.setAll(values, i -> column[rows[i]]);
            return 0;
        });
    }

    private BadInputException invalidTimeError(String why) {
        return file.error("the first of its matrix's 19 " + (transposed ? "columns" : "rows")
                + " is not time in seconds: " + why + ". Put time first, then 16 EEG channels, anything, and events.");
    }
}
