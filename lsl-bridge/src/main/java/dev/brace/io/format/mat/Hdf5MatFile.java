package dev.brace.io.format.mat;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the format of MATLAB 7.3, which is HDF5 with each array's dimensions reversed. A struct is a group; in a struct
 * array each field is a list of references to its values. Nothing is read before it is requested.
 */
final class Hdf5MatFile implements MatFile {
    private final InputFile file;
    private final HdfFile hdf;

    Hdf5MatFile(InputFile file) {
        this.file = file;
        hdf = translateErrors(file, () -> new HdfFile(file.path()));
    }

    /**
     * Reports any failure as a damaged file. The HDF5 library trusts the sizes and links in a file, so damage can cause
     * any exception or error.
     */
    static <T> T translateErrors(InputFile file, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw MatFile.damaged(file, "its HDF5 structure cannot be followed");
        }
    }

    @Override
    public Map<String, MatValue> variables() {
        return translateErrors(file, () -> {
            Map<String, MatValue> variables = new LinkedHashMap<>();
            hdf.getChildren().forEach((name, node) -> variables.put(name, value(node)));
            return variables;
        });
    }

    private MatValue value(Node node) {
        if (node instanceof Group group) {
            return new MatValue() {
                @Override
                public List<MatValue> fieldValues(String field) {
                    return translateErrors(
                            file, () -> elements(group.getChildren().get(field)));
                }
            };
        }
        if (!(node instanceof Dataset dataset)
                || !(dataset.getDataType() instanceof OrderedDataType type)
                || node.getAttribute("MATLAB_empty") != null) {
            return MatValue.EMPTY;
        }
        long[] stored = dataset.getDimensionsAsLong();
        long[] sizes = IntStream.range(0, stored.length)
                .mapToLong(i -> stored[stored.length - 1 - i])
                .toArray();
        double count = MatMatrix.elementCount(sizes);
        if (count * dataset.getDataType().getSize() > MatFile.maxInflatedBytes(file.size())) {
            throw MatFile.damaged(file, "a matrix claims more values than the file can hold");
        }
        if (count < 1) {
            return MatValue.EMPTY;
        }
        MatMatrix matrix = matrix(dataset, sizes, type.getByteOrder());
        if (matlabClass(node).equals("char")) {
            DoubleSupplier units = matrix.valuesFrom().apply(0);
            StringBuilder text = new StringBuilder();
            while (text.length() < Math.min(count, MatValue.MAX_ELEMENTS)) {
                text.append((char) units.getAsDouble());
            }
            return new MatValue.Chars(FileText.trim(text.toString()));
        }
        return count == 1 ? new MatValue.Scalar(matrix.valuesFrom().apply(0).getAsDouble()) : matrix;
    }

    private List<MatValue> elements(@Nullable Node field) {
        if (field == null) {
            return List.of();
        }
        if (!(field instanceof Dataset references && references.getDataType() instanceof Reference)) {
            return List.of(value(field));
        }
        if (references.getSize() > MatValue.MAX_ELEMENTS) {
            throw MatFile.damaged(file, "a struct claims over a million elements");
        }
        return LongStream.of((long[]) references.getDataFlat())
                .mapToObj(this::valueAt)
                .toList();
    }

    /** Reads directly at the address, because the library's own look-up would search the whole file for it. */
    private MatValue valueAt(long address) {
        HdfBackingStorage storage = hdf.getHdfBackingStorage();
        ObjectHeader header = ObjectHeader.readObjectHeader(storage, address);
        return header.hasMessageOfType(DataSpaceMessage.class)
                ? value(DatasetLoader.createDataset(storage, header, "element", hdf))
                : MatValue.EMPTY;
    }

    private MatMatrix matrix(Dataset dataset, long[] sizes, ByteOrder order) {
        if (dataset instanceof ChunkedDataset chunked) {
            NumberEncoding encoding = encoding(dataset);
            return new MatMatrix(
                    sizes,
                    index -> translateErrors(file, () -> new Hdf5ChunkReader(file, chunked, encoding, order, index)));
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            long first = contiguous.getDataAddress() + hdf.getUserBlockSize();
            NumberEncoding encoding = encoding(dataset);
            if (contiguous.getDataAddress() < 0
                    || first < 0
                    || first + MatMatrix.elementCount(sizes) * encoding.bytes() > file.size()) {
                throw MatFile.damaged(file, "a matrix claims more values than the file holds");
            }
            return MatMatrix.contiguous(sizes, file, first, encoding, order);
        }
        // The only remaining layout is compact: under 64 kB, and stored in the header.
        Object flat = dataset.getDataFlat();
        double[] values = new double[(int) MatMatrix.elementCount(sizes)];
        Arrays.setAll(values, i -> ((Number) Array.get(flat, i)).doubleValue());
        return new MatMatrix(sizes, index -> Arrays.stream(values).skip(index).iterator()::nextDouble);
    }

    private static NumberEncoding encoding(Dataset dataset) {
        int bytes = dataset.getDataType().getSize();
        if (!(dataset.getDataType() instanceof FixedPoint integer)) {
            return bytes == Float.BYTES ? NumberEncoding.FLOAT32 : NumberEncoding.FLOAT64;
        }
        return switch (bytes) {
            case 1 -> integer.isSigned() ? NumberEncoding.INT8 : NumberEncoding.UINT8;
            case 2 -> integer.isSigned() ? NumberEncoding.INT16 : NumberEncoding.UINT16;
            case 4 -> integer.isSigned() ? NumberEncoding.INT32 : NumberEncoding.UINT32;
            default -> NumberEncoding.INT64;
        };
    }

    private static String matlabClass(Node node) {
        Attribute attribute = node.getAttribute("MATLAB_class");
        return attribute == null ? "" : String.valueOf(attribute.getData());
    }

    @Override
    public void close() {
        hdf.close();
        file.close();
    }
}
