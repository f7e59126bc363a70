package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import dev.brace.io.format.file.TimestampDejitterer;
import dev.brace.io.lsl.StreamInfo;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** What the first pass over a file learns of one stream: where its samples lie, and how to time them. */
final class XdfStreamIndex {
    final StreamInfo header;
    final ClockOffsetFit offsets = new ClockOffsetFit();
    /** True of strings, and of the irregular streams of numeric codes that call themselves markers. */
    final boolean holdsMarkers;

    private final LongStream.Builder chunks = LongStream.builder();
    private final TimestampDejitterer timeline = new TimestampDejitterer();
    private final List<Marker> markers = new ArrayList<>();
    private final NumberEncoding encoding;
    private final double periodS;
    private final boolean evenOut;
    private double firstStampS = Double.NaN;
    private double lastStampS;

    XdfStreamIndex(StreamInfo header, boolean keepStamps) {
        this.header = header;
        this.holdsMarkers = header.isMarkers()
                || (header.spec().rateHz() == 0 && header.spec().type().matches("(?i)markers?|events?|triggers?"));
        this.evenOut = !keepStamps && header.spec().rateHz() > 0 && !holdsMarkers;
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

    /** Takes in the chunk of samples that the input stands in, unless any of it is damaged. */
    void index(XdfChunkReader in, long chunkPosition) {
        long count = in.length();
        DoubleStream.Builder stamps = DoubleStream.builder();
        List<Marker> found = new ArrayList<>();

        double stampS = lastStampS;
        for (long i = 0; i < count; i++) {
            stampS = in.stamp(stampS + periodS);
            stamps.add(stampS);
            if (holdsMarkers) {
                found.add(new Marker(stampS, label(in)));
            } else {
                in.skip(header.channelCount() * encoding.bytes());
            }
        }
        XdfChunkReader.require(in.remaining() == 0);
        stamps.build().forEachOrdered(this::accept);
        markers.addAll(found);
        chunks.add(chunkPosition);
    }

    private void accept(double stampS) {
        firstStampS = isEmpty() ? stampS : firstStampS;
        lastStampS = stampS;
        if (evenOut) {
            timeline.add(stampS);
        }
    }

    private String label(XdfChunkReader in) {
        StringJoiner label = new StringJoiner(",");
        for (int i = 0; i < header.channelCount(); i++) {
            String part = header.isMarkers()
                    ? in.text(in.length())
                    : NumberText.format(encoding.read(in.take(encoding.bytes())));
            if (!part.isBlank()) {
                label.add(part);
            }
        }
        return label.toString();
    }

    boolean isEmpty() {
        return Double.isNaN(firstStampS);
    }

    double firstS() {
        return offsets.correction().applyAsDouble(evened(0, firstStampS));
    }

    void addMarkers(RecordingBuilder contents, double zeroS) {
        DoubleUnaryOperator clock = offsets.correction();
        for (Marker marker : markers) {
            double timeS = clock.applyAsDouble(marker.timeS()) - zeroS;
            if (!marker.label().isEmpty()) {
                contents.mark(timeS, marker.label());
            }
        }
    }

    /** For one call only. */
    Supplier<SampleCursor> samples(InputFile file, double zeroS) {
        long[] positions = chunks.build().toArray();
        return () -> new Cursor(new XdfChunkReader(file), positions, zeroS);
    }

    private double evened(long index, double stampS) {
        return evenOut ? timeline.evened(index, stampS) : stampS;
    }

    private final class Cursor implements SampleCursor {

        private final double[] values = new double[header.channelCount()];
        private final XdfChunkReader in;
        private final long[] positions;
        private final DoubleUnaryOperator clock = offsets.correction();
        private final double zeroS;
        private int chunk;
        private long left;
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
            while (left == 0) {
                if (chunk == positions.length) {
                    return false;
                }
                in.enter(positions[chunk++]);
                in.skip(Integer.BYTES);
                left = in.length();
            }
            left--;
            stampS = in.stamp(stampS + periodS);
            timeS = clock.applyAsDouble(evened(index++, stampS)) - zeroS;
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
