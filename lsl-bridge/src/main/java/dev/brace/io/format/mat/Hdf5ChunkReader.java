package dev.brace.io.format.mat;

import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;

import io.jhdf.api.dataset.ChunkedDataset;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** Walks through a dataset that is stored as tiles, unpacking each once and keeping only those it will come back to. */
final class Hdf5ChunkReader implements DoubleSupplier {
    private static final int MAX_CHUNK_BYTES = 8 << 20;
    private static final int MAX_KEPT_BYTES = 96 << 20;
    /** A longer row runs along time, so no tile of it is needed twice. */
    private static final int MAX_ROW_KEPT = 4096;

    private final InputFile file;
    private final ChunkedDataset dataset;
    private final NumberEncoding encoding;
    private final ByteOrder order;
    private final int[] sizes;
    private final int[] chunk;
    private final int[] at;
    private final int[][] keptCorners;
    private final ByteBuffer[] kept;
    private ByteBuffer run = ByteBuffer.allocate(0);
    private int leftInRun;
    private long index;

    Hdf5ChunkReader(InputFile file, ChunkedDataset dataset, NumberEncoding encoding, ByteOrder order, long index) {
        this.file = file;
        this.dataset = dataset;
        this.encoding = encoding;
        this.order = order;
        this.index = index;
        sizes = dataset.getDimensions();
        chunk = dataset.getChunkDimensions();
        at = new int[sizes.length];
        int last = sizes.length - 1;
        int across = sizes[last] > MAX_ROW_KEPT ? 1 : (sizes[last] + chunk[last] - 1) / chunk[last];
        double chunkBytes = MatMatrix.count(Arrays.stream(chunk).asLongStream().toArray()) * encoding.bytes();
        if (chunkBytes > MAX_CHUNK_BYTES || chunkBytes * across > MAX_KEPT_BYTES) {
            throw file.problem("its data are packed in blocks too large to stream. Save it again from MATLAB.");
        }
        keptCorners = new int[across][];
        kept = new ByteBuffer[across];
    }

    @Override
    public double getAsDouble() {
        if (leftInRun == 0) {
            run = Hdf5MatFile.guarded(file, this::nextRun);
        }
        leftInRun--;
        index++;
        return encoding.read(run);
    }

    /** The values from the index on that lie side by side in one tile. */
    private ByteBuffer nextRun() {
        int last = sizes.length - 1;
        long rest = index;
        for (int i = last; i >= 0; rest /= sizes[i--]) {
            at[i] = (int) (rest % sizes[i]);
        }
        int[] corner = new int[sizes.length];
        int within = 0;
        for (int i = 0; i <= last; i++) {
            corner[i] = at[i] - at[i] % chunk[i];
            within = within * chunk[i] + at[i] % chunk[i];
        }
        int slot = at[last] / chunk[last] % kept.length;
        if (!Arrays.equals(corner, keptCorners[slot])) {
            kept[slot] = ByteBuffer.wrap(dataset.getDecompressedChunk(corner)).order(order);
            keptCorners[slot] = corner;
        }
        leftInRun = Math.min(chunk[last] - at[last] % chunk[last], sizes[last] - at[last]);
        return kept[slot].limit((within + leftInRun) * encoding.bytes()).position(within * encoding.bytes());
    }
}
