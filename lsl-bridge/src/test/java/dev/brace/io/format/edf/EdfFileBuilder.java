package dev.brace.io.format.edf;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds small files as the EDF specification lays them out. Physical values are twice the digital ones. */
public final class EdfFileBuilder {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final int bytesPerSample;

    /** Each signal is given as its label, a colon and its samples per record. */
    public EdfFileBuilder(boolean bdf, String reserved, int records, String recordS, String... signals) {
        bytesPerSample = bdf ? 3 : 2;
        field(bdf ? "\u00ffBIOSEMI" : "0", 168);
        field("01.01.2412.00.00" + 256 * (signals.length + 1), 24);
        field(reserved, 44);
        field("" + records, 8);
        field(recordS, 8);
        field("" + signals.length, 4);
        Arrays.stream(signals).forEach(signal -> field(signal.split(":")[0], 16));
        field("", 80 * signals.length);
        for (String value : List.of("uV", "-2000", "2000", "-1000", "1000")) {
            Arrays.stream(signals).forEach(signal -> field(value, 8));
        }
        field("", 80 * signals.length);
        Arrays.stream(signals).forEach(signal -> field(signal.split(":")[1], 8));
        field("", 32 * signals.length);
    }

    public EdfFileBuilder samples(int... values) {
        for (int value : values) {
            IntStream.range(0, bytesPerSample).forEach(i -> out.write(value >> (8 * i)));
        }
        return this;
    }

    /** A bar stands for the byte 0x14. */
    public EdfFileBuilder annotations(String text, int samples) {
        out.writeBytes(
                Arrays.copyOf(text.replace('|', '\u0014').getBytes(StandardCharsets.UTF_8), samples * bytesPerSample));
        return this;
    }

    public byte[] bytes() {
        return out.toByteArray();
    }

    private void field(String text, int length) {
        out.writeBytes((text + " ".repeat(length - text.length())).getBytes(StandardCharsets.ISO_8859_1));
    }
}
