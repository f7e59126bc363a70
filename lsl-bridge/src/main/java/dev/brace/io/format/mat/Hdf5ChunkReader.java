package dev.brace.io.format.mat;

import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import io.jhdf.api.dataset.ChunkedDataset;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * Iterates over a chunked HDF5 dataset. It decompresses each chunk once, and caches only the chunks that it will need
 * again.
 */
final class Hdf5ChunkReader implements DoubleSupplier {
    private static final int MAX_CHUNK_BYTES = 8 << 20;
    private static final int MAX_CACHED_BYTES = 96 << 20;
    /** A longer row runs along time, so none of its chunks is needed twice. */
    private static final int MAX_CACHED_ROW_LENGTH = 4096;

    private final InputFile file;
    private final ChunkedDataset dataset;
    private final NumberEncoding encoding;
    private final ByteOrder order;
    private final int[] sizes;
    private final int[] chunkSizes;
    private final int[] coordinates;
    private final int[][] cachedOrigins;
    private final ByteBuffer[] cachedChunks;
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
        chunkSizes = dataset.getChunkDimensions();
        coordinates = new int[sizes.length];
        int last = sizes.length - 1;
        int chunksPerRow =
                sizes[last] > MAX_CACHED_ROW_LENGTH ? 1 : (sizes[last] + chunkSizes[last] - 1) / chunkSizes[last];
        double chunkBytes =
                MatMatrix.elementCount(Arrays.stream(chunkSizes).asLongStream().toArray()) * encoding.bytes();
        if (chunkBytes > MAX_CHUNK_BYTES || chunkBytes * chunksPerRow > MAX_CACHED_BYTES) {
            throw file.error("its data are packed in blocks too large to stream. Save it again from MATLAB.");
        }
        cachedOrigins = new int[chunksPerRow][];
        cachedChunks = new ByteBuffer[chunksPerRow];
    }

    @Override
    public double getAsDouble() {
        if (leftInRun == 0) {
            run = Hdf5MatFile.translateErrors(file, this::nextRun);
        }
        leftInRun--;
        index++;
        return encoding.read(run);
    }

    /** Returns the values from the current index on that are contiguous in one chunk. */
    private ByteBuffer nextRun() {
        int last = sizes.length - 1;
        long rest = index;
        for (int i = last; i >= 0; rest /= sizes[i--]) {
            coordinates[i] = (int) (rest % sizes[i]);
        }
        int[] origin = new int[sizes.length];
        int within = 0;
        for (int i = 0; i <= last; i++) {
            origin[i] = coordinates[i] - coordinates[i] % chunkSizes[i];
            within = within * chunkSizes[i] + coordinates[i] % chunkSizes[i];
        }
        int slot = coordinates[last] / chunkSizes[last] % cachedChunks.length;
        if (!Arrays.equals(origin, cachedOrigins[slot])) {
            cachedChunks[slot] =
                    ByteBuffer.wrap(dataset.getDecompressedChunk(origin)).order(order);
            cachedOrigins[slot] = origin;
        }
        leftInRun = Math.min(chunkSizes[last] - coordinates[last] % chunkSizes[last], sizes[last] - coordinates[last]);
        return cachedChunks[slot].limit((within + leftInRun) * encoding.bytes()).position(within * encoding.bytes());
    }
}
