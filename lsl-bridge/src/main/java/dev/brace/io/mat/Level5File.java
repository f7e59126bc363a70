package dev.brace.io.mat;

import dev.brace.io.file.Encoding;
import dev.brace.io.file.FileWindow;
import dev.brace.io.file.InputFile;
import dev.brace.io.file.Text;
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
 * The format of MATLAB 5 to 7. Each element is a type, a length and its bytes, padded to 8; an array is an element that
 * holds its flags, sizes, name and contents. Matrices are only located here, since they may be larger than the heap.
 */
final class Level5File implements MatFile {
    private static final int HEADER_BYTES = 128;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_SIZES = 32;
    private static final int MAX_TEXT_BYTES = 1 << 16;
    private static final long MAX_HELD_BYTES = 128L << 20;
    private static final int BYTES_PER_VALUE = 32;

    private static final int ARRAY = 14;
    private static final int COMPRESSED = 15;
    private static final Map<Integer, Encoding> NUMBER_TYPES = Map.of(
            1,
            Encoding.INT8,
            2,
            Encoding.UINT8,
            3,
            Encoding.INT16,
            4,
            Encoding.UINT16,
            5,
            Encoding.INT32,
            6,
            Encoding.UINT32,
            7,
            Encoding.FLOAT32,
            9,
            Encoding.FLOAT64,
            12,
            Encoding.INT64,
            13,
            Encoding.INT64);
    private static final Set<Integer> WIDE_TEXT_TYPES = Set.of(4, 17);

    private static final int STRUCT_CLASS = 2;
    private static final int CHAR_CLASS = 4;
    private static final int FIRST_NUMBER_CLASS = 6;
    private static final int LAST_NUMBER_CLASS = 15;
    private static final int COMPLEX_FLAG = 0x800;

    private final InputFile file;
    private final Map<String, Value> variables = new LinkedHashMap<>();
    private long heldBytes;

    /** The element that comes next: its contents start at the input's position, and its padding stops at the end. */
    private record Tag(int type, long bytes, long end) {}

    Level5File(InputFile file, ByteOrder order) {
        this.file = file;
        FileWindow tags = new FileWindow(file, Long.BYTES, order);
        for (long at = HEADER_BYTES; at + Long.BYTES <= file.size(); ) {
            ByteBuffer tag = tags.at(at, Long.BYTES);
            boolean compressed = tag.getInt() == COMPRESSED;
            long bytes = Integer.toUnsignedLong(tag.getInt());
            long end = at + Long.BYTES + bytes;
            require(bytes > 0 && end <= file.size(), "a variable claims " + bytes + " bytes");
            Level5Input in = new Level5Input(
                    new Level5Input.Extent(file, order, compressed ? at + Long.BYTES : at, end, compressed));
            array(in, compressed ? (long) MatFile.mostBytesIn(bytes) : end - at, 0);
            at = end;
        }
    }

    @Override
    public Map<String, Value> variables() {
        return variables;
    }

    private Value array(Level5Input in, long limit, int depth) {
        Tag array = tag(in, limit);
        require(array.type == ARRAY, "an array is missing");
        hold(BYTES_PER_VALUE);
        Value value = array.bytes == 0 || depth > MAX_DEPTH ? Value.NOTHING : contents(in, array.end, depth);
        if (depth > 0) {
            in.skipTo(array.end);
        }
        return value;
    }

    private Value contents(Level5Input in, long end, int depth) {
        int flags = (int) integers(in, end)[0];
        int kind = flags & 0xff;
        boolean numbers = kind >= FIRST_NUMBER_CLASS && kind <= LAST_NUMBER_CLASS && (flags & COMPLEX_FLAG) == 0;
        if (!numbers && kind != STRUCT_CLASS && kind != CHAR_CLASS) {
            return Value.NOTHING;
        }
        long[] sizes = integers(in, end);
        String name = text(in, end);
        Value value = Value.NOTHING;
        if (Matrix.count(sizes) > 0) {
            value = numbers
                    ? numbers(in, end, sizes)
                    : kind == CHAR_CLASS ? new Value.Chars(text(in, end)) : structs(in, end, sizes, depth);
        }
        if (depth == 0) {
            variables.put(name, value);
        }
        return value;
    }

    private Value numbers(Level5Input in, long end, long[] sizes) {
        Tag tag = tag(in, end);
        Encoding encoding = NUMBER_TYPES.get(tag.type);
        if (encoding == null || Matrix.count(sizes) * encoding.bytes() != (double) tag.bytes) {
            throw MatFile.damaged(file, "a matrix claims sizes that its data do not fill");
        }
        if (tag.bytes == encoding.bytes()) {
            return new Value.Scalar(encoding.read(in.take(encoding.bytes())));
        }
        hold(4 * BYTES_PER_VALUE + (long) Long.BYTES * sizes.length);
        Level5Input.Extent extent = in.extent();
        long first = in.position();
        return new Matrix(sizes, index -> {
            Level5Input values = new Level5Input(extent);
            values.skipTo(first + index * encoding.bytes());
            return () -> encoding.read(values.take(encoding.bytes()));
        });
    }

    private Value structs(Level5Input in, long end, long[] sizes, int depth) {
        long nameBytes = integers(in, end)[0];
        Tag tag = tag(in, end);
        require(nameBytes > 0 && tag.bytes <= MAX_TEXT_BYTES, "a struct's fields have no names");
        require(Matrix.count(sizes) <= Value.MAX_ELEMENTS, "a struct claims over a million elements");
        Map<String, List<Value>> fields = new HashMap<>();
        List<List<Value>> inOrder = new ArrayList<>();
        for (long i = 0; i < tag.bytes / nameBytes; i++) {
            hold(4 * BYTES_PER_VALUE + nameBytes);
            List<Value> values = new ArrayList<>();
            fields.put(Text.trim(Text.decode(in.bytes((int) nameBytes))), values);
            inOrder.add(values);
        }
        in.skipTo(tag.end);
        for (int left = inOrder.isEmpty() ? 0 : (int) Matrix.count(sizes); left > 0; left--) {
            inOrder.forEach(values -> values.add(array(in, end, depth + 1)));
        }
        return new Value.Structs(fields);
    }

    private long[] integers(Level5Input in, long end) {
        Tag tag = tag(in, end);
        long[] values = new long[(int) Math.min(tag.bytes / Integer.BYTES, MAX_SIZES)];
        require(values.length > 0, "an array has no size");
        Arrays.setAll(values, i -> Integer.toUnsignedLong(in.take(Integer.BYTES).getInt()));
        in.skipTo(tag.end);
        return values;
    }

    /** No label is long, so the rest of a long text, such as a set's history, is skipped. */
    private String text(Level5Input in, long end) {
        Tag tag = tag(in, end);
        byte[] bytes = in.bytes((int) Math.min(tag.bytes, MAX_TEXT_BYTES));
        hold(bytes.length == 0 ? 0 : BYTES_PER_VALUE + bytes.length);
        in.skipTo(tag.end);
        boolean bigEndian = in.extent().order().equals(ByteOrder.BIG_ENDIAN);
        return Text.trim(
                WIDE_TEXT_TYPES.contains(tag.type)
                        ? new String(bytes, bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
                        : Text.decode(bytes));
    }

    /** An element of up to 4 bytes packs its length into the upper half of its type. */
    private Tag tag(Level5Input in, long limit) {
        int word = in.take(Integer.BYTES).getInt();
        boolean small = word >>> 16 != 0;
        long bytes = small
                ? word >>> 16
                : Integer.toUnsignedLong(in.take(Integer.BYTES).getInt());
        require(bytes <= (small ? Integer.BYTES : limit - in.position()), "an array claims more bytes than there are");
        return new Tag(word & 0xffff, bytes, in.position() + (small ? Integer.BYTES : (bytes + 7) & ~7L));
    }

    private void hold(long bytes) {
        heldBytes += bytes;
        if (heldBytes > MAX_HELD_BYTES) {
            throw file.problem("its structs and texts take over 128 MB. Save the recording alone, or with -v7.3.");
        }
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw MatFile.damaged(file, otherwise);
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
