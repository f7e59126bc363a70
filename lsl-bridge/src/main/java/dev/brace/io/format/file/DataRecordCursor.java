package dev.brace.io.format.file;

import dev.brace.dsp.signal.SampleCursor;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * Reads a file of equal records, in each of which every channel has its samples side by side. That is EDF's layout. A
 * multiplexed file is the case of one sample a record, and a vectorised file that of a single record.
 */
public final class DataRecordCursor implements SampleCursor {
    private static final int BLOCK_VALUES = 1 << 18;

    /** Where the records lie, and when each begins. */
    public record Records(long firstByte, long bytesEach, long count, LongToDoubleFunction onsetS) {}

    /** Where a channel begins within a record. Its value is the stored number × gain + offset. */
    public record Lane(long firstByte, double gain, double offset) {}

    private final FileReadBuffer window;
    private final NumberEncoding encoding;
    private final Records records;
    private final Lane[] lanes;
    private final long samplesPerRecord;
    private final double rateHz;
    private final double[][] block;

    private long record;
    private long blockStart;
    private int blockLength;
    private int inBlock = -1;

    public DataRecordCursor(
            FileReadBuffer window,
            NumberEncoding encoding,
            Records records,
            List<Lane> lanes,
            long samplesPerRecord,
            double rateHz) {
        this.window = window;
        this.encoding = encoding;
        this.records = records;
        this.lanes = lanes.toArray(Lane[]::new);
        this.samplesPerRecord = samplesPerRecord;
        this.rateHz = rateHz;
        int most = Math.min(BLOCK_VALUES / lanes.size(), FileReadBuffer.CAPACITY / encoding.bytes());
        this.block = new double[(int) Math.min(samplesPerRecord, most)][lanes.size()];
    }

    @Override
    public boolean next() {
        if (++inBlock < blockLength) {
            return true;
        }
        blockStart += blockLength;
        if (blockStart == samplesPerRecord) {
            blockStart = 0;
            record++;
        }
        inBlock = 0;
        blockLength = record < records.count ? (int) Math.min(block.length, samplesPerRecord - blockStart) : 0;
        if (blockLength > 0) {
            readBlock();
        }
        return blockLength > 0;
    }

    private void readBlock() {
        long base = records.firstByte + record * records.bytesEach + blockStart * encoding.bytes();
        for (int channel = 0; channel < lanes.length; channel++) {
            Lane lane = lanes[channel];
            ByteBuffer bytes = window.at(base + lane.firstByte, blockLength * encoding.bytes());
            for (int i = 0; i < blockLength; i++) {
                block[i][channel] = encoding.read(bytes) * lane.gain + lane.offset;
            }
        }
    }

    @Override
    public double timeS() {
        return records.onsetS.applyAsDouble(record) + (blockStart + inBlock) / rateHz;
    }

    @Override
    public double[] values() {
        return block[inBlock];
    }
}
