package dev.brace.io.format.mat;

import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads the format of MATLAB 5 to 7. Each element is a type, a length and its bytes, padded to 8; an array is an
 * element that holds its flags, dimensions, name and contents. Matrices are only located here and not loaded, because
 * they may be larger than the heap.
 */
final class Level5MatFile implements MatFile {
    private static final int HEADER_BYTES = 128;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_DIMENSIONS = 32;
    private static final int MAX_TEXT_BYTES = 1 << 16;
    private static final long MAX_HELD_BYTES = 128L << 20;
    private static final int BYTES_PER_VALUE = 32;

    private static final int ARRAY = 14;
    private static final int COMPRESSED = 15;
    private static final Map<Integer, NumberEncoding> NUMBER_TYPES = Map.of(
            1,
            NumberEncoding.INT8,
            2,
            NumberEncoding.UINT8,
            3,
            NumberEncoding.INT16,
            4,
            NumberEncoding.UINT16,
            5,
            NumberEncoding.INT32,
            6,
            NumberEncoding.UINT32,
            7,
            NumberEncoding.FLOAT32,
            9,
            NumberEncoding.FLOAT64,
            12,
            NumberEncoding.INT64,
            13,
            NumberEncoding.INT64);
    private static final Set<Integer> WIDE_TEXT_TYPES = Set.of(4, 17);

    private static final int STRUCT_CLASS = 2;
    private static final int CHAR_CLASS = 4;
    private static final int FIRST_NUMBER_CLASS = 6;
    private static final int LAST_NUMBER_CLASS = 15;
    private static final int COMPLEX_FLAG = 0x800;

    private final InputFile file;
    private final Map<String, MatValue> variables = new LinkedHashMap<>();
    private long heldBytes;

    /** Describes the next element. Its contents start at the input's position, and its padding stops at {@code end}. */
    private record Tag(int type, long bytes, long end) {}

    Level5MatFile(InputFile file, ByteOrder order) {
        this.file = file;
        FileReadBuffer tags = new FileReadBuffer(file, Long.BYTES, order);
        for (long at = HEADER_BYTES; at + Long.BYTES <= file.size(); ) {
            ByteBuffer tag = tags.at(at, Long.BYTES);
            boolean compressed = tag.getInt() == COMPRESSED;
            long bytes = Integer.toUnsignedLong(tag.getInt());
            long end = at + Long.BYTES + bytes;
            require(bytes > 0 && end <= file.size(), "a variable claims " + bytes + " bytes");
            Level5VariableInput in = new Level5VariableInput(
                    new Level5VariableInput.Extent(file, order, compressed ? at + Long.BYTES : at, end, compressed));
            readArray(in, compressed ? (long) MatFile.maxInflatedBytes(bytes) : end - at, 0);
            at = end;
        }
    }

    @Override
    public Map<String, MatValue> variables() {
        return variables;
    }

    private MatValue readArray(Level5VariableInput in, long limit, int depth) {
        Tag array = readTag(in, limit);
        require(array.type == ARRAY, "an array is missing");
        reserveMemory(BYTES_PER_VALUE);
        MatValue value = array.bytes == 0 || depth > MAX_DEPTH ? MatValue.EMPTY : readContents(in, array.end, depth);
        if (depth > 0) {
            in.skipTo(array.end);
        }
        return value;
    }

    private MatValue readContents(Level5VariableInput in, long end, int depth) {
        int flags = (int) readIntegers(in, end)[0];
        int kind = flags & 0xff;
        boolean numbers = kind >= FIRST_NUMBER_CLASS && kind <= LAST_NUMBER_CLASS && (flags & COMPLEX_FLAG) == 0;
        if (!numbers && kind != STRUCT_CLASS && kind != CHAR_CLASS) {
            return MatValue.EMPTY;
        }
        long[] sizes = readIntegers(in, end);
        String name = readText(in, end);
        MatValue value = MatValue.EMPTY;
        if (MatMatrix.elementCount(sizes) > 0) {
            value = numbers
                    ? readNumbers(in, end, sizes)
                    : kind == CHAR_CLASS ? new MatValue.Chars(readText(in, end)) : readStructs(in, end, sizes, depth);
        }
        if (depth == 0) {
            variables.put(name, value);
        }
        return value;
    }

    private MatValue readNumbers(Level5VariableInput in, long end, long[] sizes) {
        Tag tag = readTag(in, end);
        NumberEncoding encoding = NUMBER_TYPES.get(tag.type);
        if (encoding == null || MatMatrix.elementCount(sizes) * encoding.bytes() != (double) tag.bytes) {
            throw MatFile.damaged(file, "a matrix claims sizes that its data do not fill");
        }
        if (tag.bytes == encoding.bytes()) {
            return new MatValue.Scalar(encoding.read(in.take(encoding.bytes())));
        }
        reserveMemory(4 * BYTES_PER_VALUE + (long) Long.BYTES * sizes.length);
        Level5VariableInput.Extent extent = in.extent();
        long first = in.position();
        return new MatMatrix(sizes, index -> {
            Level5VariableInput values = new Level5VariableInput(extent);
            values.skipTo(first + index * encoding.bytes());
            return () -> encoding.read(values.take(encoding.bytes()));
        });
    }

    private MatValue readStructs(Level5VariableInput in, long end, long[] sizes, int depth) {
        long nameBytes = readIntegers(in, end)[0];
        Tag tag = readTag(in, end);
        require(nameBytes > 0 && tag.bytes <= MAX_TEXT_BYTES, "a struct's fields have no names");
        require(MatMatrix.elementCount(sizes) <= MatValue.MAX_ELEMENTS, "a struct claims over a million elements");
        Map<String, List<MatValue>> fields = new HashMap<>();
        List<List<MatValue>> inOrder = new ArrayList<>();
        for (long i = 0; i < tag.bytes / nameBytes; i++) {
            reserveMemory(4 * BYTES_PER_VALUE + nameBytes);
            List<MatValue> values = new ArrayList<>();
            fields.put(FileText.trim(FileText.decode(in.bytes((int) nameBytes))), values);
            inOrder.add(values);
        }
        in.skipTo(tag.end);
        for (int left = inOrder.isEmpty() ? 0 : (int) MatMatrix.elementCount(sizes); left > 0; left--) {
            inOrder.forEach(values -> values.add(readArray(in, end, depth + 1)));
        }
        return new MatValue.Structs(fields);
    }

    private long[] readIntegers(Level5VariableInput in, long end) {
        Tag tag = readTag(in, end);
        long[] values = new long[(int) Math.min(tag.bytes / Integer.BYTES, MAX_DIMENSIONS)];
        require(values.length > 0, "an array has no size");
        Arrays.setAll(values, i -> Integer.toUnsignedLong(in.take(Integer.BYTES).getInt()));
        in.skipTo(tag.end);
        return values;
    }

    /** No label is long, so the rest of a long text, such as a set's history, is skipped. */
    private String readText(Level5VariableInput in, long end) {
        Tag tag = readTag(in, end);
        byte[] bytes = in.bytes((int) Math.min(tag.bytes, MAX_TEXT_BYTES));
        reserveMemory(bytes.length == 0 ? 0 : BYTES_PER_VALUE + bytes.length);
        in.skipTo(tag.end);
        boolean bigEndian = in.extent().order().equals(ByteOrder.BIG_ENDIAN);
        return FileText.trim(
                WIDE_TEXT_TYPES.contains(tag.type)
                        ? new String(bytes, bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
                        : FileText.decode(bytes));
    }

    /** An element of up to 4 bytes packs its length into the upper half of its type. */
    private Tag readTag(Level5VariableInput in, long limit) {
        int word = in.take(Integer.BYTES).getInt();
        boolean small = word >>> 16 != 0;
        long bytes = small
                ? word >>> 16
                : Integer.toUnsignedLong(in.take(Integer.BYTES).getInt());
        require(bytes <= (small ? Integer.BYTES : limit - in.position()), "an array claims more bytes than there are");
        return new Tag(word & 0xffff, bytes, in.position() + (small ? Integer.BYTES : (bytes + 7) & ~7L));
    }

    private void reserveMemory(long bytes) {
        heldBytes += bytes;
        if (heldBytes > MAX_HELD_BYTES) {
            throw file.error("its structs and texts take over 128 MB. Save the recording alone, or with -v7.3.");
        }
    }

    private void require(boolean condition, String message) {
        if (!condition) {
            throw MatFile.damaged(file, message);
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
