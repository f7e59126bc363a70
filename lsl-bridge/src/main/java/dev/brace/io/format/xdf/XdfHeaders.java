package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.lsl.StreamInfo;


/** Looks up the whole description of a recorded stream, of which a recording keeps only the channels. */
public final class XdfHeaders {
    private XdfHeaders() {}

    /** The first header that describes this stream, in a file that {@link XdfReader} has read it from. */
    public static StreamInfo of(InputFile file, StreamSpec stream) {
        XdfChunkReader in = new XdfChunkReader(file);
        long position = XdfFormat.MAGIC.length();
        while (position < file.size()) {
            try {
                if (in.enter(position) == XdfFormat.STREAM_HEADER) {
                    in.skip(Integer.BYTES);
                    StreamInfo header = StreamInfo.fromXml(FileText.trim(in.text(in.remaining())));
                    if (header.spec().equals(stream)) {
                        return header;
                    }
                }
                position = in.end();
            } catch (XdfChunkReader.Damaged e) {
                position = in.afterBoundary(position);
            }
        }
        throw file.problem("the header of " + FileText.quote(stream.name()) + " is damaged. Copy the file again.");
    }
}
