package dev.brace.io.format.file;

import dev.brace.dsp.signal.SampleCursor;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * Reads a file of equal data records, in which each channel's samples are contiguous. That is EDF's layout. A
 * multiplexed file is the special case of one sample per record, and a vectorised file that of a single record.
 */
public final class DataRecordCursor implements SampleCursor {
    private static final int BLOCK_VALUES = 1 << 18;

    /** Says where the records lie in the file, and when each begins. */
    public record RecordLayout(long firstByte, long bytesEach, long count, LongToDoubleFunction onsetS) {}

    /** Says where a channel begins within a record. Its value is the stored number × gain + offset. */
    public record ChannelLayout(long firstByte, double gain, double offset) {}

    private final FileReadBuffer window;
    private final NumberEncoding encoding;
    private final RecordLayout records;
    private final ChannelLayout[] layouts;
    private final long samplesPerRecord;
    private final double rateHz;
    private final double[][] block;

    private long record;
    private long blockStart;
    private int blockLength;
    private int indexInBlock = -1;

    public DataRecordCursor(
            FileReadBuffer window,
            NumberEncoding encoding,
            RecordLayout records,
            List<ChannelLayout> layouts,
            long samplesPerRecord,
            double rateHz) {
        this.window = window;
        this.encoding = encoding;
        this.records = records;
        this.layouts = layouts.toArray(ChannelLayout[]::new);
        this.samplesPerRecord = samplesPerRecord;
        this.rateHz = rateHz;
        int maxBlockSamples = Math.min(BLOCK_VALUES / layouts.size(), FileReadBuffer.CAPACITY / encoding.bytes());
        this.block = new double[(int) Math.min(samplesPerRecord, maxBlockSamples)][layouts.size()];
    }

    @Override
    public boolean next() {
        if (++indexInBlock < blockLength) {
            return true;
        }
        blockStart += blockLength;
        if (blockStart == samplesPerRecord) {
            blockStart = 0;
            record++;
        }
        indexInBlock = 0;
        blockLength = record < records.count ? (int) Math.min(block.length, samplesPerRecord - blockStart) : 0;
        if (blockLength > 0) {
            readBlock();
        }
        return blockLength > 0;
    }

    private void readBlock() {
        long base = records.firstByte + record * records.bytesEach + blockStart * encoding.bytes();
        for (int channel = 0; channel < layouts.length; channel++) {
            ChannelLayout layout = layouts[channel];
            ByteBuffer bytes = window.at(base + layout.firstByte, blockLength * encoding.bytes());
            for (int i = 0; i < blockLength; i++) {
                block[i][channel] = encoding.read(bytes) * layout.gain + layout.offset;
            }
        }
    }

    @Override
    public double timeS() {
        return records.onsetS.applyAsDouble(record) + (blockStart + indexInBlock) / rateHz;
    }

    @Override
    public double[] values() {
        return block[indexInBlock];
    }
}
