package dev.brace.io.format.edf;

import dev.brace.dsp.signal.Channel;
import dev.brace.io.format.file.DataRecordCursor;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds the fixed-width text at the start of an EDF or BDF file. */
record EdfHeader(
        NumberEncoding encoding, boolean discontinuous, long records, double recordS, List<EdfSignal> signals) {
    private static final int BLOCK_BYTES = 256;
    /**
     * The fields are label, transducer, unit, physical minimum and maximum, digital minimum and maximum, filters, and
     * samples per record.
     */
    private static final int[] FIELD_WIDTHS = {16, 80, 8, 8, 8, 8, 8, 80, 8};

    private static final Pattern TRIGGER = Pattern.compile("(?i)status|(dig )?d?trig(ger)?s?|sti ?\\d+|markers?");
    private static final Pattern TYPED = Pattern.compile("(?i)(ecg|eog|emg|erg|meg|temp|resp|sao2|light|sound) .*");

    record EdfSignal(String label, String unit, int samples, DataRecordCursor.ChannelLayout layout) {
        boolean holdsAnnotations() {
            return label.matches("(?i)[EB]DF Annotations");
        }

        boolean holdsTriggers() {
            return TRIGGER.matcher(label).matches();
        }

        Channel channel() {
            Matcher typed = TYPED.matcher(label);
            return new Channel(label, holdsTriggers() ? "Trigger" : typed.matches() ? typed.group(1) : "", unit);
        }
    }

    static EdfHeader read(InputFile file, RecordingBuilder contents) {
        byte[] head = readExactly(file, 0, BLOCK_BYTES);
        NumberEncoding encoding = head[0] == '0' ? NumberEncoding.INT16 : NumberEncoding.INT24;
        int count = contents.checkChannelCount(number(file, text(head, 252, 4), "number of signals"));
        byte[] table = readExactly(file, BLOCK_BYTES, count * BLOCK_BYTES);
        List<EdfSignal> signals = new ArrayList<>();
        long firstByte = 0;
        for (int i = 0; i < count; i++) {
            String[] fields = new String[FIELD_WIDTHS.length];
            for (int field = 0, at = 0; field < FIELD_WIDTHS.length; at += count * FIELD_WIDTHS[field++]) {
                fields[field] = text(table, at + i * FIELD_WIDTHS[field], FIELD_WIDTHS[field]);
            }
            String label = fields[0].isEmpty() ? "Ch" + (i + 1) : fields[0];
            double samples = number(file, fields[8], "samples per record of " + label);
            if (samples < 1 || samples * encoding.bytes() > Math.min(file.size(), Integer.MAX_VALUE)) {
                throw file.error("its header claims " + fields[8] + " samples per record for " + label
                        + ", which this file cannot hold. It is cut or damaged; copy or export it again.");
            }
            signals.add(new EdfSignal(label, fields[2], (int) samples, layout(firstByte, fields, contents)));
            firstByte += (long) (samples * encoding.bytes());
        }
        return new EdfHeader(
                encoding,
                text(head, 192, 44).matches("[EB]DF\\+D.*"),
                (long) number(file, text(head, 236, 8), "number of records"),
                number(file, text(head, 244, 8), "record duration"),
                signals);
    }

    long bytes() {
        return BLOCK_BYTES * (signals.size() + 1L);
    }

    long recordBytes() {
        return signals.stream().mapToLong(EdfSignal::samples).sum() * encoding.bytes();
    }

    private static DataRecordCursor.ChannelLayout layout(long firstByte, String[] fields, RecordingBuilder contents) {
        double physicalMin = NumberText.parse(fields[3]);
        double digitalMin = NumberText.parse(fields[5]);
        double gain = (NumberText.parse(fields[4]) - physicalMin) / (NumberText.parse(fields[6]) - digitalMin);
        if (!Double.isFinite(gain) || gain == 0) {
            contents.warn(
                    FileText.quote(fields[0]) + " has no valid range in the header; its values are left unscaled.");
            return new DataRecordCursor.ChannelLayout(firstByte, 1, 0);
        }
        return new DataRecordCursor.ChannelLayout(firstByte, gain, physicalMin - gain * digitalMin);
    }

    private static byte[] readExactly(InputFile file, int position, int length) {
        if (position + length > file.size()) {
            throw file.error("it is cut off within its header. Copy or export it again.");
        }
        return file.bytes(position, length);
    }

    private static String text(byte[] bytes, int from, int length) {
        return FileText.trim(FileText.decode(Arrays.copyOfRange(bytes, from, from + length)));
    }

    private static double number(InputFile file, String text, String what) {
        double value = NumberText.parse(text);
        if (Double.isNaN(value)) {
            throw file.error("its header gives " + FileText.quote(text) + " as the " + what + ". Export it again.");
        }
        return value;
    }
}
