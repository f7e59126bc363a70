package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.lsl.StreamInfo;

/** Looks up the full description of a recorded stream, because a recording keeps only its channels. */
public final class XdfHeaders {
    private XdfHeaders() {}

    /**
     * Returns the first header that describes this stream. The file must be the one from which {@link XdfReader} read
     * the stream.
     */
    public static StreamInfo find(InputFile file, StreamSpec stream) {
        XdfChunkReader in = new XdfChunkReader(file);
        long position = XdfFormat.MAGIC.length();
        while (position < file.size()) {
            try {
                if (in.openChunk(position) == XdfFormat.STREAM_HEADER) {
                    in.skip(Integer.BYTES);
                    StreamInfo header = StreamInfo.fromXml(FileText.trim(in.readText(in.remaining())));
                    if (header.name().equals(stream.name())
                            && header.spec().channels().equals(stream.channels())) {
                        return header;
                    }
                }
                position = in.end();
            } catch (XdfChunkReader.DamagedChunkException e) {
                position = in.positionAfterNextBoundary(position);
            }
        }
        throw file.error("the header of " + FileText.quote(stream.name()) + " is damaged. Copy the file again.");
    }
}
