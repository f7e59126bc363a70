package dev.brace.io.xdf;

import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.file.InputFile;
import dev.brace.io.file.Text;
import dev.brace.io.lsl.StreamInfo;

/** Looks up the whole description of a recorded stream, of which a recording keeps only the channels. */
public final class XdfHeaders {
    private XdfHeaders() {}

    /** The first header that describes this stream, in a file that {@link XdfReader} has read it from. */
    public static StreamInfo of(InputFile file, StreamSpec stream) {
        ChunkInput in = new ChunkInput(file);
        long position = Xdf.MAGIC.length();
        while (position < file.size()) {
            try {
                if (in.enter(position) == Xdf.STREAM_HEADER) {
                    in.skip(Integer.BYTES);
                    StreamInfo header = StreamInfo.fromXml(Text.trim(in.text(in.remaining())));
                    if (header.spec().equals(stream)) {
                        return header;
                    }
                }
                position = in.end();
            } catch (ChunkInput.Damaged e) {
                position = in.afterBoundary(position);
            }
        }
        throw file.problem("the header of " + Text.quote(stream.name()) + " is damaged. Copy the file again.");
    }
}
