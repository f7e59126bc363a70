package dev.brace.io.format.mat;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.IndexedSampleCursor;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Reads a continuous EEGLAB set, whose samples are inside it or in an .fdt file beside it. */
final class EeglabSetReader {
    private final InputFile file;
    private final MatValue set;
    private final RecordingBuilder contents;
    private final int channels;
    private final double rateHz;

    EeglabSetReader(InputFile file, MatValue set) {
        this.file = file;
        this.set = set;
        contents = new RecordingBuilder(file);
        channels = contents.checkChannelCount(set.field("nbchan").number());
        rateHz = contents.checkRateHz(set.field("srate").number());
    }

    Recording read(MatFile mat) {
        if (set.field("trials").number() > 1) {
            throw file.error("it is cut into " + set.field("trials").text()
                    + " epochs, and Brace needs unbroken signal. Name the set as it was before epoching.");
        }
        MatValue data = set.field("data");
        if (data instanceof MatMatrix matrix) {
            if (matrix.dimensions()[0] != channels || matrix.dimensions().length != 2) {
                throw MatFile.damaged(file, "it claims " + channels + " channels, and its data are " + matrix.shape());
            }
            addStream(matrix);
            return contents.build(mat::close);
        }
        return InputFile.read(findDataFile(data.text()), fdt -> {
            addStream(fdtMatrix(fdt));
            mat.close();
            return contents.build(fdt);
        });
    }

    private Path findDataFile(String stated) {
        String name = stated.substring(Math.max(stated.lastIndexOf('/'), stated.lastIndexOf('\\')) + 1);
        if (!name.toLowerCase(Locale.ROOT).endsWith(".fdt")) {
            throw file.error("its samples are neither in it nor in an .fdt file. Save it again from EEGLAB.");
        }
        return contents.findCompanionFile("it", name, ".fdt")
                .orElseThrow(() -> file.error(
                        "its data file, " + FileText.quote(name) + ", is missing. Put it in the same folder."));
    }

    private MatMatrix fdtMatrix(InputFile fdt) {
        long stored = fdt.size() / Float.BYTES / channels;
        double declared = set.field("pnts").number();
        if (stored == 0) {
            throw fdt.error("it holds no whole sample. Copy or export it again.");
        }
        if (!(declared >= (double) stored)) {
            throw fdt.error("it holds " + stored + " samples and its set describes " + NumberText.format(declared)
                    + ", so they do not belong together. Save the set again from EEGLAB.");
        }
        if (declared > (double) stored) {
            contents.warn("it promises " + NumberText.format(declared) + " samples and its data file holds " + stored
                    + "; those were read.");
        }
        return MatMatrix.contiguous(
                new long[] {channels, stored}, fdt, 0, NumberEncoding.FLOAT32, ByteOrder.LITTLE_ENDIAN);
    }

    private void addStream(MatMatrix data) {
        List<MatValue> labels = set.field("chanlocs").fieldValues("labels");
        List<MatValue> types = set.field("chanlocs").fieldValues("type");
        if (labels.size() != channels) {
            contents.warn("it labels " + labels.size() + " of its " + channels + " channels.");
        }
        List<Channel> described = IntStream.range(0, channels)
                .mapToObj(i -> new Channel(textOrDefault(labels, i, "Ch" + (i + 1)), textOrDefault(types, i, ""), "µV"))
                .toList();
        long samples = data.dimensions()[1];
        contents.addStream(
                new StreamSpec(contents.fileStem(), "EEG", rateHz, contents.withUniqueLabels(described)), () -> {
                    DoubleSupplier numbers = data.valuesFrom().apply(0);
                    return new IndexedSampleCursor(samples, channels, (index, values) -> {
                        for (int i = 0; i < values.length; i++) {
                            values[i] = numbers.getAsDouble();
                        }
                        return index / rateHz;
                    });
                });
        addEventMarkers(samples);
    }

    /** An EEGLAB latency counts samples from 1, and may fall between two samples. */
    private void addEventMarkers(long samples) {
        List<MatValue> types = set.field("event").fieldValues("type");
        List<MatValue> latencies = set.field("event").fieldValues("latency");
        for (int i = 0; i < latencies.size(); i++) {
            double latency = latencies.get(i).number();
            String label = textOrDefault(types, i, "event");
            if (!(latency >= 0 && latency <= samples + 1.0)) {
                contents.warn("events without a latency, or outside the data, were left out.");
                continue;
            }
            contents.addMarker(Math.max(0, latency - 1) / rateHz, label);
            if (label.equals("boundary") && latency > 1 && latency < (double) samples) {
                contents.warn("data were cut out at its 'boundary' markers; the jumps there can raise alerts.");
            }
        }
    }

    private static String textOrDefault(List<MatValue> values, int index, String ifNone) {
        String text = index < values.size() ? values.get(index).text() : "";
        return text.isEmpty() ? ifNone : text;
    }
}
