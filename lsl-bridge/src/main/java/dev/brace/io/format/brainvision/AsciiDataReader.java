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

/** A data file of numbers as text: a line for each sample or, when vectorised, for each channel. */
final class AsciiDataReader {
    private static final int MAX_WORD = 256;
    private static final int CHANNEL_BUFFER_BYTES = 4096;

    private final InputFile file;
    private final double[] gains;
    private final boolean vectorised;
    private final long skipColumns;
    private final List<Long> lineStarts = new ArrayList<>();
    private long samples;

    AsciiDataReader(InputFile file, IniFile header, double[] gains, boolean vectorised, RecordingBuilder contents) {
        this.file = file;
        this.gains = gains;
        this.vectorised = vectorised;
        this.skipColumns = header.count("ASCII Infos", "SkipColumns");
        Words words = new Words(0, FileReadBuffer.CAPACITY);
        for (long line = 1; words.position < file.size(); line++) {
            long start = words.position;
            long count = 0;
            if (line > header.count("ASCII Infos", "SkipLines")) {
                words.skipLabels();
                for (String word = words.next(); !word.isEmpty(); word = words.next(), count++) {
                    if (Double.isNaN(NumberText.parse(word)) && !word.equalsIgnoreCase("nan") && !words.atEnd()) {
                        throw file.problem("line " + line + " has " + FileText.quote(word)
                                + " where a number belongs. Check SkipLines and SkipColumns in the header.");
                    }
                }
            }
            boolean cut = words.atEnd();
            words.nextLine();
            if (count > 0 && !vectorised && cut && count < gains.length) {
                contents.warn("the data file is cut off within a sample; the " + samples + " whole ones were read.");
            } else if (count > 0) {
                accept(line, start, count);
            }
        }
        if (vectorised && lineStarts.size() != gains.length) {
            throw file.problem("it has " + lineStarts.size() + " channels, not " + gains.length + ". Export it again.");
        }
    }

    private void accept(long line, long start, long count) {
        long expected = !vectorised ? gains.length : lineStarts.isEmpty() ? count : samples;
        if (count != expected) {
            throw file.problem("line " + line + " has " + count + " values, not " + expected + ". Export it again.");
        }
        if (vectorised || lineStarts.isEmpty()) {
            lineStarts.add(start);
        }
        samples = vectorised ? count : samples + 1;
    }

    long samples() {
        return samples;
    }

    SampleCursor cursor(double rateHz) {
        List<Words> lines = new ArrayList<>();
        for (long start : lineStarts) {
            Words words = new Words(start, vectorised ? CHANNEL_BUFFER_BYTES : FileReadBuffer.CAPACITY);
            words.skipLabels();
            lines.add(words);
        }
        return new SampleCursor() {
            private final double[] values = new double[gains.length];
            private long index = -1;

            @Override
            public boolean next() {
                if (++index >= samples) {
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

    /** Goes word by word, since one line of a vectorised file may be larger than the heap. */
    private final class Words {
        private final FileReadBuffer window;
        private final StringBuilder word = new StringBuilder();
        private long position;

        Words(long position, int bufferBytes) {
            this.position = position;
            this.window = new FileReadBuffer(file, bufferBytes, ByteOrder.LITTLE_ENDIAN);
        }

        /** Empty at the end of the line. */
        String next() {
            word.setLength(0);
            for (int c = peek(); c != '\n'; c = peek()) {
                if (c <= ' ' || c == ';') {
                    if (!word.isEmpty()) {
                        break;
                    }
                } else if (word.length() < MAX_WORD) {
                    word.append((char) c);
                }
                position++;
            }
            return word.toString();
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
