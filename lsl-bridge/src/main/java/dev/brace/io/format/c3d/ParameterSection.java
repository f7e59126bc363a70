package dev.brace.io.format.c3d;

import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Parses the parameter section of a C3D file: a chain of groups and their parameters, named here as {@code GROUP:NAME}.
 * A list too long for one parameter continues in {@code NAME2} and so on, and is joined again.
 */
final class ParameterSection {
    private static final int TEXT_TYPE = -1;

    private record Entry(int group, String name, int type, int[] sizes, ByteBuffer data) {}

    private final ProcessorType processor;
    private final Map<String, Entry> entries = new HashMap<>();

    /** The buffer must be positioned after the section's four leading bytes. */
    ParameterSection(InputFile file, ByteBuffer section, ProcessorType processor) {
        this.processor = processor;
        Map<Integer, String> groups = new HashMap<>();
        List<Entry> found = new ArrayList<>();
        try {
            while (section.remaining() > 1) {
                int length = Math.abs(section.get());
                int group = section.get();
                if (length == 0 || group == 0) {
                    break;
                }
                String name = readText(section, length).toUpperCase(Locale.ROOT);
                int from = section.position();
                int step = section.getChar();
                if (group < 0) {
                    groups.put(-group, name);
                } else {
                    found.add(entry(section, group, name));
                }
                section.position(step == 0 ? section.limit() : Math.min(from + step, section.limit()));
            }
        } catch (BufferUnderflowException e) {
            throw file.error("a parameter claims more bytes than there are. Copy or export it again.");
        }
        found.forEach(entry -> entries.put(groups.get(entry.group) + ":" + entry.name, entry));
    }

    private static Entry entry(ByteBuffer section, int group, String name) {
        int type = section.get();
        int[] sizes = new int[section.get() & 0xff];
        Arrays.setAll(sizes, i -> section.get() & 0xff);
        double bytes = Arrays.stream(sizes).asDoubleStream().reduce(Math.abs(type), (a, b) -> a * b);
        if (!(bytes <= section.remaining())) {
            throw new BufferUnderflowException();
        }
        return new Entry(group, name, type, sizes, section.slice(section.position(), (int) bytes));
    }

    /** Returns a parameter's numbers, or none when there is no such parameter. Integers are signed. */
    double[] numbers(String name) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (Entry entry : parts(name)) {
            ByteBuffer data = entry.data.duplicate().order(processor.order());
            while (data.hasRemaining() && (entry.type == 1 || entry.type == 2 || entry.type == 4)) {
                numbers.add(
                        entry.type == 1 ? data.get() : entry.type == 2 ? data.getShort() : processor.readFloat(data));
            }
        }
        return numbers.build().toArray();
    }

    double number(String name, double ifAbsent) {
        return Arrays.stream(numbers(name)).findFirst().orElse(ifAbsent);
    }

    /** Returns the length of a parameter's first dimension, or 0 when it has none. */
    int firstDimension(String name) {
        return parts(name).stream()
                .flatMapToInt(entry -> Arrays.stream(entry.sizes))
                .findFirst()
                .orElse(0);
    }

    List<String> texts(String name) {
        List<String> texts = new ArrayList<>();
        for (Entry entry : parts(name)) {
            ByteBuffer data = entry.data.duplicate();
            while (data.hasRemaining() && entry.type == TEXT_TYPE) {
                texts.add(readText(data, entry.sizes.length == 0 ? 1 : entry.sizes[0]));
            }
        }
        return texts;
    }

    private List<Entry> parts(String name) {
        return IntStream.iterate(1, part -> part + 1)
                .mapToObj(part -> entries.get(part == 1 ? name : name + part))
                .takeWhile(Objects::nonNull)
                .toList();
    }

    static String readText(ByteBuffer from, int length) {
        byte[] bytes = new byte[length];
        from.get(bytes);
        return FileText.trim(FileText.decode(bytes));
    }

    /** Returns the text at an index, or an empty string beyond the list's end. */
    static String textAt(List<String> texts, int index) {
        return index < texts.size() ? texts.get(index) : "";
    }

    /** Converts a 16-bit count that was read as signed. */
    static double unsigned(double word) {
        return word < 0 ? word + 0x10000 : word;
    }
}
