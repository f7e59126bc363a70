package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes an XDF file, for one thread at a time. Whatever precedes a {@link #flush} can be read even if the process is
 * then killed. A failure to write, such as a full disk, throws {@link BadInputException}.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class XdfWriter implements AutoCloseable {
    private static final int CHUNK_BYTES = 1 << 15;
    private static final int BOUNDARY_EVERY_BYTES = 1 << 18;
    private static final String XML = "<?xml version=\"1.0\"?>";

    private final Path path;
    private final OutputStream out;
    private final List<StreamWriter> streamWriters = new ArrayList<>();
    private @Nullable StreamWriter readOrder;
    private long bytesSinceBoundary;
    private boolean closed;

    /** Describes one stream of the file, with the number of samples written to it. */
    public record SavedStream(StreamInfo stream, long samples) {}

    private XdfWriter(Path path, OutputStream out) {
        this.path = path;
        this.out = new BufferedOutputStream(out, 2 * CHUNK_BYTES);
    }

    /** Creates the file, and refuses to replace an existing one. Brace's version goes into the file's header. */
    public static XdfWriter create(Path path, String version) {
        try {
            return toStream(Files.newOutputStream(path, StandardOpenOption.CREATE_NEW), path, version);
        } catch (FileAlreadyExistsException e) {
            throw InputFile.error(path, "it exists already, and is never overwritten. Choose another name.");
        } catch (NoSuchFileException e) {
            throw InputFile.error(path, "its folder does not exist. Create it first.");
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    /** Writes to an output stream, which is closed with the writer. The path is used only to name the file. */
    public static XdfWriter toStream(OutputStream out, Path path, String version) {
        XdfWriter writer = new XdfWriter(path, out);
        String name = XdfFormat.WRITER_PREFIX + " " + version.replaceAll("[^\\w.+-]", "_");
        writer.write(utf8(XdfFormat.MAGIC), XdfFormat.MAGIC.length());
        byte[] header = utf8(XML + "<info><version>1.0</version><writer>" + name + "</writer></info>");
        writer.writeChunk(XdfFormat.FILE_HEADER, new byte[0], header, header.length);
        writer.flush();
        return writer;
    }

    public Path path() {
        return path;
    }

    /** Adds a stream. This may be done at any time. */
    public StreamWriter addStream(StreamInfo stream) {
        StreamWriter streamWriter = new StreamWriter(streamWriters.size() + 1, stream);
        streamWriter.writeChunk(XdfFormat.STREAM_HEADER, utf8(stream.toXml()));
        streamWriters.add(streamWriter);
        return streamWriter;
    }

    public List<SavedStream> savedStreams() {
        return streamWriters.stream()
                .map(writer -> new SavedStream(writer.stream, writer.count))
                .toList();
    }

    /** Passes everything written so far to the operating system, as complete chunks. */
    public void flush() {
        streamWriters.forEach(StreamWriter::endChunk);
        try {
            out.flush();
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    /** Writes the footers. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        try (out) {
            flush();
            streamWriters.forEach(StreamWriter::writeFooter);
        } catch (IOException e) {
            throw unwritable(path, e);
        } finally {
            closed = true;
        }
    }

    private void writeChunk(int tag, byte[] prefix, byte[] content, int length) {
        if (bytesSinceBoundary > BOUNDARY_EVERY_BYTES) {
            bytesSinceBoundary = 0;
            writeChunk(XdfFormat.BOUNDARY, new byte[0], XdfFormat.BOUNDARY_MARK, XdfFormat.BOUNDARY_MARK.length);
        }
        ByteBuffer head = buffer(7 + prefix.length);
        head.put((byte) 4)
                .putInt(2 + prefix.length + length)
                .putShort((short) tag)
                .put(prefix);
        write(head.array(), head.position());
        write(content, length);
    }

    private void write(byte[] bytes, int length) {
        if (closed) {
            throw new IllegalStateException(path + " is closed");
        }
        try {
            out.write(bytes, 0, length);
            bytesSinceBoundary += length;
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    private static BadInputException unwritable(Path path, IOException e) {
        return InputFile.error(path, "cannot be written (" + e + "). Check the free space and the permissions.");
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /**
     * Writes one stream of the file. Readers add its clock offsets to its times, so give either times on the source's
     * clock with the offsets, or already corrected times with no offsets.
     */
    public final class StreamWriter implements SampleSink {
        private final int id;
        private final StreamInfo stream;
        /** This grows as needed, because most streams send only a few bytes between flushes. */
        private ByteBuffer pending = buffer(0);

        private int pendingCount;
        private long count;
        private double firstS;
        private double lastS;
        private boolean hasClockOffset;

        private StreamWriter(int id, StreamInfo stream) {
            this.id = id;
            this.stream = stream;
        }

        /** Adds a numeric sample. Values are cast to the stream's format, never scaled. */
        @Override
        public void push(double timeS, double[] values) {
            beginSample(
                    timeS, false, values.length, values.length * stream.format().bytes());
            for (double value : values) {
                switch (stream.format()) {
                    case FLOAT32 -> pending.putFloat((float) value);
                    case DOUBLE64 -> pending.putDouble(value);
                    case INT64 -> pending.putLong((long) value);
                    case INT32 -> pending.putInt((int) value);
                    case INT16 -> pending.putShort((short) value);
                    default -> pending.put((byte) value);
                }
            }
        }

        /** Adds a sample of a string stream, with one text for each channel. */
        public void pushMarker(double timeS, String... texts) {
            List<byte[]> encoded = Arrays.stream(texts).map(XdfWriter::utf8).toList();
            beginSample(
                    timeS,
                    true,
                    texts.length,
                    encoded.stream().mapToInt(text -> 5 + text.length).sum());
            encoded.forEach(text -> pending.put((byte) 4).putInt(text.length).put(text));
        }

        /** Records that the live detector had read this stream up to a time, so that a replay keeps the same order. */
        public void recordReadPosition(double timeS) {
            if (readOrder == null) {
                StreamSpec spec = new StreamSpec(
                        "Brace turns", XdfFormat.READ_ORDER_TYPE, 0, List.of(new Channel("stream", "Id", "")));
                readOrder = addStream(StreamInfo.of(spec, SampleFormat.INT32, ""));
            }
            readOrder.push(timeS, new double[] {id});
        }

        /**
         * Records that at {@code sourceTimeS} on the source's clock, the recorder's clock was {@code offsetS} ahead of
         * it.
         */
        public void clockOffset(double sourceTimeS, double offsetS) {
            hasClockOffset = true;
            writeChunk(
                    XdfFormat.CLOCK_OFFSET,
                    buffer(16).putDouble(sourceTimeS).putDouble(offsetS).array());
        }

        private void beginSample(double timeS, boolean texts, int channels, int valueBytes) {
            if (closed || texts != stream.isMarkers() || channels != stream.channelCount()) {
                throw new IllegalArgumentException(
                        "the file is closed, or the sample does not fit " + stream.summary());
            }
            int bytes = 1 + Double.BYTES + valueBytes;
            if (pending.position() + bytes > CHUNK_BYTES) {
                endChunk();
            }
            if (bytes > pending.remaining()) {
                pending = buffer(2 * Integer.highestOneBit(pending.position() + bytes))
                        .put(pending.flip());
            }
            // A reader treats any other value as damage, and would drop the whole chunk.
            lastS = XdfFormat.isTime(timeS) ? timeS : lastS;
            firstS = count++ == 0 ? lastS : firstS;
            pendingCount++;
            pending.put((byte) Double.BYTES).putDouble(lastS);
        }

        private void endChunk() {
            if (pendingCount > 0) {
                byte[] prefix =
                        buffer(9).putInt(id).put((byte) 4).putInt(pendingCount).array();
                XdfWriter.this.writeChunk(XdfFormat.SAMPLES, prefix, pending.array(), pending.position());
                pending.clear();
                pendingCount = 0;
            }
        }

        private void writeFooter() {
            if (!hasClockOffset) {
                // Other readers warn of a stream without offsets, so one of zero says that its times need no
                // correction.
                clockOffset(firstS, 0);
            }
            writeChunk(
                    XdfFormat.STREAM_FOOTER,
                    utf8(XML + "<info><first_timestamp>" + firstS + "</first_timestamp><last_timestamp>" + lastS
                            + "</last_timestamp><sample_count>" + count + "</sample_count></info>"));
        }

        private void writeChunk(int tag, byte[] content) {
            XdfWriter.this.writeChunk(tag, buffer(Integer.BYTES).putInt(id).array(), content, content.length);
        }
    }
}
