package dev.brace.io.format.edf;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.format.edf.EdfHeader.EdfSignal;
import dev.brace.io.format.file.AnalogTrigger;
import dev.brace.io.format.file.DataRecordCursor;
import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads EDF, EDF+ and BDF. Signals of one rate form one stream; annotations and triggers become markers. */
public final class EdfReader {
    private static final int MAX_ANNOTATION_BYTES = 1 << 22;
    /** BioSemi keeps the trigger lines in the low 16 bits, and the amplifier's state above them. */
    private static final int TRIGGER_BITS = 0xffff;

    private final InputFile file;
    private final RecordingBuilder contents;
    private final EdfHeader header;

    private EdfReader(InputFile file) {
        this.file = file;
        this.contents = new RecordingBuilder(file);
        this.header = EdfHeader.read(file, contents);
    }

    public static Recording read(InputFile file) {
        return new EdfReader(file).read();
    }

    private Recording read() {
        Map<Integer, List<EdfSignal>> bySamples = header.signals().stream()
                .filter(signal -> !signal.holdsAnnotations())
                .collect(Collectors.groupingBy(EdfSignal::samples, LinkedHashMap::new, Collectors.toList()));
        if (bySamples.isEmpty()) {
            throw file.error("it holds annotations but no signals. Name the file with the signals.");
        }
        DataRecordCursor.RecordLayout records = readAnnotations(countCompleteRecords());
        bySamples.forEach((samples, signals) -> {
            double rateHz = contents.checkRateHz(samples / header.recordS());
            String name = contents.fileStem() + (bySamples.size() > 1 ? " " + NumberText.format(rateHz) + " Hz" : "");
            List<Channel> channels = signals.stream().map(EdfSignal::channel).toList();
            List<DataRecordCursor.ChannelLayout> layouts =
                    signals.stream().map(EdfSignal::layout).toList();
            contents.addStream(
                    contents.eegFormatStream(name, rateHz, channels), () -> cursor(records, layouts, samples));
            signals.stream().filter(EdfSignal::holdsTriggers).forEach(signal -> readTriggers(records, signal));
        });
        return contents.build(file);
    }

    private SampleCursor cursor(
            DataRecordCursor.RecordLayout records, List<DataRecordCursor.ChannelLayout> layouts, int samples) {
        return new DataRecordCursor(
                new FileReadBuffer(file), header.encoding(), records, layouts, samples, samples / header.recordS());
    }

    private long countCompleteRecords() {
        long dataBytes = file.size() - header.bytes();
        long count = dataBytes / header.recordBytes();
        if (count == 0) {
            throw file.error("it is cut off before the end of its first record. Copy or export it again.");
        }
        if (header.records() >= 0 && header.records() != count) {
            contents.warn("the header promises " + header.records() + " records and the file holds " + count
                    + "; those were read.");
        } else if (dataBytes % header.recordBytes() != 0) {
            contents.warn("the last record is cut off; the " + count + " whole ones were read.");
        }
        return count;
    }

    /** Adds a marker for every annotation. The first annotation of each record gives the record's start time. */
    private DataRecordCursor.RecordLayout readAnnotations(long count) {
        List<EdfSignal> signals =
                header.signals().stream().filter(EdfSignal::holdsAnnotations).toList();
        DoubleStream.Builder onsets = DoubleStream.builder();
        double zeroS = 0;
        double onsetS = -header.recordS();
        for (long record = 0; record < count && !signals.isEmpty(); record++) {
            List<Marker> found = new ArrayList<>();
            for (EdfSignal signal : signals) {
                found.addAll(annotations(record, signal));
            }
            boolean timed = !found.isEmpty() && found.get(0).label().isEmpty();
            onsetS = timed ? found.get(0).timeS() : onsetS + header.recordS();
            zeroS = record == 0 ? onsetS : zeroS;
            onsets.add(onsetS - zeroS);
            for (Marker marker : found) {
                if (!marker.label().isEmpty()) {
                    contents.addMarker(marker.timeS() - zeroS, marker.label());
                }
            }
        }
        double[] onsetsS = header.discontinuous() ? onsets.build().toArray() : new double[0];
        return new DataRecordCursor.RecordLayout(
                header.bytes(),
                header.recordBytes(),
                count,
                record -> onsetsS.length > 0 ? onsetsS[(int) record] : record * header.recordS());
    }

    /**
     * Parses the time-stamped annotation lists (TALs). Each is an onset, optionally 0x15 and a duration, then texts
     * that each end in 0x14, then a zero.
     */
    private List<Marker> annotations(long record, EdfSignal signal) {
        long position =
                header.bytes() + record * header.recordBytes() + signal.layout().firstByte();
        int length = Math.min(signal.samples() * header.encoding().bytes(), MAX_ANNOTATION_BYTES);
        List<Marker> found = new ArrayList<>();
        for (String list : FileText.decode(file.bytes(position, length)).split("\0+", -1)) {
            String[] parts = list.split("\u0014", -1);
            double onsetS = NumberText.parse(parts[0].split("\u0015", -1)[0]);
            if (!Double.isNaN(onsetS)) {
                for (int i = 1; i < parts.length - 1; i++) {
                    found.add(new Marker(onsetS, FileText.trim(parts[i])));
                }
            } else if (!list.isBlank()) {
                contents.warn("some annotations have no valid onset, and were left out.");
            }
        }
        return found;
    }

    /** BDF's status channel holds its code in the low bits, and the amplifier's own state above them. */
    private void readTriggers(DataRecordCursor.RecordLayout records, EdfSignal signal) {
        if (header.encoding() != NumberEncoding.INT24) {
            AnalogTrigger.addMarkers(() -> cursor(records, List.of(signal.layout()), signal.samples()), 0, contents);
            return;
        }
        SampleCursor cursor = cursor(
                records,
                List.of(new DataRecordCursor.ChannelLayout(signal.layout().firstByte(), 1, 0)),
                signal.samples());
        long last = 0;
        for (boolean first = true; cursor.next(); first = false) {
            long code = Math.round(cursor.values()[0]) & TRIGGER_BITS;
            if (!first && code != last && code != 0) {
                contents.addMarker(cursor.timeS(), Long.toString(code));
            }
            last = code;
        }
    }
}
