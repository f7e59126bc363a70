package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.AnalogTrigger;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RateEstimator;
import dev.brace.io.format.file.RecordingBuilder;
import dev.brace.io.format.file.TimestampDejitterer;
import dev.brace.io.lsl.StreamInfo;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Holds what the first pass over a file finds for one stream: where its samples lie, and how to correct their
 * timestamps.
 */
final class XdfStreamIndex {
    private static final Pattern CODES = Pattern.compile("(?i)\\b(marker|event|trigger|stim(ulus)?)s?\\b");
    private static final int MAX_TIMES_FOR_RATE = 10_000;
    private static final int MIN_LEVEL_SAMPLES = 50;
    private static final double MIN_LEVEL_RATE_HZ = 10;

    final StreamInfo header;
    final ClockOffsetFit offsets = new ClockOffsetFit();
    /**
     * This is true for string streams, and for streams of numeric codes whose type or name says that they are markers.
     */
    final boolean holdsMarkers;

    private final LongStream.Builder chunkPositions = LongStream.builder();
    private final DoubleStream.Builder firstStamps = DoubleStream.builder();
    private final TimestampDejitterer dejitterer = new TimestampDejitterer();
    private final List<Marker> markers = new ArrayList<>();
    private final NumberEncoding encoding;
    private final double periodS;
    private final boolean dejitter;
    private double firstStampS = Double.NaN;
    private double lastStampS;
    private long sampleCount;

    XdfStreamIndex(StreamInfo header, boolean keepTimestamps) {
        this.header = header;
        this.holdsMarkers = header.isMarkers() || holdsCodes(header.spec());
        this.dejitter = !keepTimestamps && header.spec().rateHz() > 0 && !holdsMarkers;
        this.encoding = switch (header.format()) {
            case INT8, STRING -> NumberEncoding.INT8;
            case INT16 -> NumberEncoding.INT16;
            case INT32 -> NumberEncoding.INT32;
            case INT64 -> NumberEncoding.INT64;
            case FLOAT32 -> NumberEncoding.FLOAT32;
            case DOUBLE64 -> NumberEncoding.FLOAT64;
        };
        this.periodS = header.spec().rateHz() > 0 ? 1 / header.spec().rateHz() : 0;
    }

    /** A regular stream of three or more "markers" holds the positions of motion-capture markers. */
    private static boolean holdsCodes(StreamSpec spec) {
        boolean named = CODES.matcher(spec.type()).matches()
                || (CODES.matcher(spec.name()).find()
                        && spec.channels().size() == 1
                        && spec.sensors().get(0).isEmpty());
        return named && (spec.rateHz() == 0 || spec.channels().size() < 3);
    }

    /** Indexes the chunk of samples that the reader is in. A chunk with any damage is left out entirely. */
    void indexChunk(XdfChunkReader in, long chunkPosition) {
        long count = in.readLength();
        DoubleStream.Builder stamps = DoubleStream.builder();
        List<Marker> found = new ArrayList<>();

        double stampS = lastStampS;
        for (long i = 0; i < count; i++) {
            stampS = in.readTimestamp(stampS + periodS);
            stamps.add(stampS);
            if (header.isMarkers()) {
                found.add(new Marker(stampS, readLabel(in)));
            } else {
                in.skip(header.channelCount() * encoding.bytes());
            }
        }
        XdfChunkReader.require(in.remaining() == 0);
        stamps.build().forEachOrdered(this::addTimestamp);
        markers.addAll(found);
        chunkPositions.add(chunkPosition);
    }

    private void addTimestamp(double stampS) {
        firstStampS = isEmpty() ? stampS : firstStampS;
        lastStampS = stampS;
        if (sampleCount++ < MAX_TIMES_FOR_RATE) {
            firstStamps.add(stampS);
        }
        if (dejitter) {
            dejitterer.add(stampS);
        }
    }

    private String readLabel(XdfChunkReader in) {
        StringJoiner label = new StringJoiner(",");
        for (int i = 0; i < header.channelCount(); i++) {
            String part = in.readText(in.readLength());
            if (!part.isBlank()) {
                label.add(part);
            }
        }
        return label.toString();
    }

    boolean isEmpty() {
        return Double.isNaN(firstStampS);
    }

    /** Returns the rate that the timestamps show, or NaN if they show none. This method may be called only once. */
    double measuredHz() {
        double[] stampsS = firstStamps.build().toArray();
        if (!RateEstimator.isSteady(stampsS)) {
            return Double.NaN;
        }
        double measuredS = RateEstimator.gridPeriod(stampsS)
                .orElseGet(() -> dejitterer.isJittered() ? dejitterer.periodS() : RateEstimator.meanPeriod(stampsS));
        return RateEstimator.roundRate(1 / measuredS, stampsS.length);
    }

    double firstS() {
        return offsets.correction().applyAsDouble(dejittered(0, firstStampS));
    }

    void addMarkers(InputFile file, RecordingBuilder contents, double zeroS) {
        if (!header.isMarkers()) {
            addCodes(cursorSupplier(file, zeroS), contents);
            return;
        }
        DoubleUnaryOperator clock = offsets.correction();
        for (Marker marker : markers) {
            double timeS = clock.applyAsDouble(marker.timeS()) - zeroS;
            if (!marker.label().isEmpty()) {
                contents.addMarker(timeS, marker.label());
            }
        }
    }

    /**
     * A stream that really sends all the time holds a level, like a trigger channel. In any other, each sample is a
     * marker.
     */
    private void addCodes(Supplier<SampleCursor> samples, RecordingBuilder contents) {
        double minRateHz = header.spec().rateHz() > 0 ? header.spec().rateHz() / 2 : MIN_LEVEL_RATE_HZ;
        if (sampleCount >= MIN_LEVEL_SAMPLES && sampleCount >= minRateHz * (lastStampS - firstStampS)) {
            for (int c = 0; c < header.channelCount(); c++) {
                AnalogTrigger.addMarkers(samples, c, contents);
            }
            return;
        }
        for (SampleCursor cursor = samples.get(); cursor.next(); ) {
            contents.addMarker(
                    cursor.timeS(),
                    Arrays.stream(cursor.values()).mapToObj(NumberText::format).collect(Collectors.joining(",")));
        }
    }

    /** Returns a supplier of cursors over the samples. This method may be called only once. */
    Supplier<SampleCursor> cursorSupplier(InputFile file, double zeroS) {
        long[] positions = chunkPositions.build().toArray();
        return () -> new Cursor(new XdfChunkReader(file), positions, zeroS);
    }

    private double dejittered(long index, double stampS) {
        return dejitter ? dejitterer.dejitter(index, stampS) : stampS;
    }

    private final class Cursor implements SampleCursor {

        private final double[] values = new double[header.channelCount()];
        private final XdfChunkReader in;
        private final long[] positions;
        private final DoubleUnaryOperator clock = offsets.correction();
        private final double zeroS;
        private int chunk;
        private long samplesLeftInChunk;
        private long index;
        private double stampS;
        private double timeS;

        Cursor(XdfChunkReader in, long[] positions, double zeroS) {
            this.in = in;
            this.positions = positions;

            this.zeroS = zeroS;
        }

        @Override
        public boolean next() {
            while (samplesLeftInChunk == 0) {
                if (chunk == positions.length) {
                    return false;
                }
                in.openChunk(positions[chunk++]);
                in.skip(Integer.BYTES);
                samplesLeftInChunk = in.readLength();
            }
            samplesLeftInChunk--;
            stampS = in.readTimestamp(stampS + periodS);
            timeS = clock.applyAsDouble(dejittered(index++, stampS)) - zeroS;
            ByteBuffer bytes = in.take(values.length * encoding.bytes());
            for (int i = 0; i < values.length; i++) {
                values[i] = encoding.read(bytes);
            }
            return true;
        }

        @Override
        public double timeS() {
            return timeS;
        }

        @Override
        public double[] values() {
            return values;
        }
    }
}
