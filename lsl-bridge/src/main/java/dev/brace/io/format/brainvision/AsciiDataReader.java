package dev.brace.io.format.brainvision;

import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a BrainVision data file in ASCII format, which has a line for each sample or, when vectorised, for each
 * channel.
 */
final class AsciiDataReader {
    private static final int MAX_TOKEN_LENGTH = 256;
    private static final int CHANNEL_BUFFER_BYTES = 4096;

    private final InputFile file;
    private final double[] gains;
    private final boolean vectorised;
    private final long skipColumns;
    private final List<Long> lineStarts = new ArrayList<>();
    private long sampleCount;

    AsciiDataReader(InputFile file, IniFile header, double[] gains, boolean vectorised, RecordingBuilder contents) {
        this.file = file;
        this.gains = gains;
        this.vectorised = vectorised;
        this.skipColumns = header.count("ASCII Infos", "SkipColumns");
        Tokenizer tokens = new Tokenizer(0, FileReadBuffer.CAPACITY);
        for (long line = 1; tokens.position < file.size(); line++) {
            long start = tokens.position;
            long count = 0;
            if (line > header.count("ASCII Infos", "SkipLines")) {
                tokens.skipLabels();
                for (String token = tokens.next(); !token.isEmpty(); token = tokens.next(), count++) {
                    if (Double.isNaN(NumberText.parse(token)) && !token.equalsIgnoreCase("nan") && !tokens.atEnd()) {
                        throw file.error("line " + line + " has " + FileText.quote(token)
                                + " where a number belongs. Check SkipLines and SkipColumns in the header.");
                    }
                }
            }
            boolean truncated = tokens.atEnd();
            tokens.nextLine();
            if (count > 0 && !vectorised && truncated && count < gains.length) {
                contents.warn(
                        "the data file is cut off within a sample; the " + sampleCount + " whole ones were read.");
            } else if (count > 0) {
                addLine(line, start, count);
            }
        }
        if (vectorised && lineStarts.size() != gains.length) {
            throw file.error("it has " + lineStarts.size() + " channels, not " + gains.length + ". Export it again.");
        }
    }

    private void addLine(long line, long start, long count) {
        long expected = !vectorised ? gains.length : lineStarts.isEmpty() ? count : sampleCount;
        if (count != expected) {
            throw file.error("line " + line + " has " + count + " values, not " + expected + ". Export it again.");
        }
        if (vectorised || lineStarts.isEmpty()) {
            lineStarts.add(start);
        }
        sampleCount = vectorised ? count : sampleCount + 1;
    }

    long sampleCount() {
        return sampleCount;
    }

    SampleCursor cursor(double rateHz) {
        List<Tokenizer> lines = new ArrayList<>();
        for (long start : lineStarts) {
            Tokenizer tokens = new Tokenizer(start, vectorised ? CHANNEL_BUFFER_BYTES : FileReadBuffer.CAPACITY);
            tokens.skipLabels();
            lines.add(tokens);
        }
        return new SampleCursor() {
            private final double[] values = new double[gains.length];
            private long index = -1;

            @Override
            public boolean next() {
                if (++index >= sampleCount) {
                    return false;
                }
                for (int i = 0; i < values.length; i++) {
                    values[i] = lines.get(vectorised ? i : 0).nextValue() * gains[i];
                }
                return true;
            }

            @Override
            public double timeS() {
                return index / rateHz;
            }

            @Override
            public double[] values() {
                return values;
            }
        };
    }

    /** Reads token by token, because one line of a vectorised file may be larger than the heap. */
    private final class Tokenizer {
        private final FileReadBuffer window;
        private final StringBuilder token = new StringBuilder();
        private long position;

        Tokenizer(long position, int bufferBytes) {
            this.position = position;
            this.window = new FileReadBuffer(file, bufferBytes, ByteOrder.LITTLE_ENDIAN);
        }

        /** Returns the next token, or an empty string at the end of the line. */
        String next() {
            token.setLength(0);
            for (int c = peek(); c != '\n'; c = peek()) {
                if (c <= ' ' || c == ';') {
                    if (!token.isEmpty()) {
                        break;
                    }
                } else if (token.length() < MAX_TOKEN_LENGTH) {
                    token.append((char) c);
                }
                position++;
            }
            return token.toString();
        }

        double nextValue() {
            String text = next();
            while (text.isEmpty() && !atEnd()) {
                nextLine();
                skipLabels();
                text = next();
            }
            return NumberText.parse(text);
        }

        void skipLabels() {
            long skipped = 0;
            while (skipped < skipColumns && !next().isEmpty()) {
                skipped++;
            }
        }

        void nextLine() {
            while (peek() != '\n') {
                position++;
            }
            position++;
        }

        boolean atEnd() {
            return position >= file.size();
        }

        private int peek() {
            return atEnd() ? '\n' : window.at(position, 1).get() & 0xff;
        }
    }
}
