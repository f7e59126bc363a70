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
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A continuous EEGLAB set, with its samples inside it or in an .fdt file beside it. */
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
        channels = contents.channelCount(set.get("nbchan").number());
        rateHz = contents.rateHz(set.get("srate").number());
    }

    Recording read(MatFile mat) {
        if (set.get("trials").number() > 1) {
            throw file.problem("it is cut into " + set.get("trials").text()
                    + " epochs, and Brace needs unbroken signal. Name the set as it was before epoching.");
        }
        MatValue data = set.get("data");
        if (data instanceof MatMatrix matrix) {
            if (matrix.sizes()[0] != channels || matrix.sizes().length != 2) {
                throw MatFile.damaged(file, "it claims " + channels + " channels, and its data are " + matrix.shape());
            }
            add(matrix);
            return contents.recording(mat::close);
        }
        return InputFile.read(dataFile(data.text()), fdt -> {
            add(floats(fdt));
            mat.close();
            return contents.recording(fdt);
        });
    }

    /** The file that the set names or, when the pair was renamed, the one that shares the set's name. */
    private Path dataFile(String stated) {
        String name = stated.substring(Math.max(stated.lastIndexOf('/'), stated.lastIndexOf('\\')) + 1);
        if (!name.toLowerCase(Locale.ROOT).endsWith(".fdt")) {
            throw file.problem("its samples are neither in it nor in an .fdt file. Save it again from EEGLAB.");
        }
        Optional<Path> named = InputFile.beside(file.path(), name);
        Optional<Path> namesake = InputFile.beside(file.path(), contents.stem() + ".fdt");
        if (namesake.isPresent() && !namesake.equals(named)) {
            contents.warn("it names " + FileText.quote(name)
                    + (named.isPresent() ? ", which was read rather than " : ", which is missing, so Brace read ")
                    + namesake.get().getFileName() + ".");
        }
        return named.or(() -> namesake)
                .orElseThrow(() -> file.problem(
                        "its data file, " + FileText.quote(name) + ", is missing. Put it in the same folder."));
    }

    private MatMatrix floats(InputFile fdt) {
        long held = fdt.size() / Float.BYTES / channels;
        double promised = set.get("pnts").number();
        if (held == 0) {
            throw fdt.problem("it holds no whole sample. Copy or export it again.");
        }
        if (!(promised >= (double) held)) {
            throw fdt.problem("it holds " + held + " samples and its set describes " + NumberText.format(promised)
                    + ", so they do not belong together. Save the set again from EEGLAB.");
        }
        if (promised > (double) held) {
            contents.warn("it promises " + NumberText.format(promised) + " samples and its data file holds " + held
                    + "; those were read.");
        }
        return MatMatrix.stored(new long[] {channels, held}, fdt, 0, NumberEncoding.FLOAT32, ByteOrder.LITTLE_ENDIAN);
    }

    private void add(MatMatrix data) {
        List<MatValue> labels = set.get("chanlocs").each("labels");
        List<MatValue> types = set.get("chanlocs").each("type");
        if (labels.size() != channels) {
            contents.warn("it labels " + labels.size() + " of its " + channels + " channels.");
        }
        List<Channel> described = IntStream.range(0, channels)
                .mapToObj(i -> new Channel(text(labels, i, "Ch" + (i + 1)), text(types, i, ""), "µV"))
                .toList();
        long samples = data.sizes()[1];
        contents.add(new StreamSpec(contents.stem(), "EEG", rateHz, contents.distinct(described)), () -> {
            DoubleSupplier numbers = data.from().apply(0);
            return new IndexedSampleCursor(samples, channels, (index, values) -> {
                for (int i = 0; i < values.length; i++) {
                    values[i] = numbers.getAsDouble();
                }
                return index / rateHz;
            });
        });
        markEvents(samples);
    }

    /** A latency counts samples from 1, and may fall between two. */
    private void markEvents(long samples) {
        List<MatValue> types = set.get("event").each("type");
        List<MatValue> latencies = set.get("event").each("latency");
        for (int i = 0; i < latencies.size(); i++) {
            double latency = latencies.get(i).number();
            String label = text(types, i, "event");
            if (!(latency >= 0 && latency <= samples + 1.0)) {
                contents.warn("events without a latency, or outside the data, were left out.");
                continue;
            }
            contents.mark(Math.max(0, latency - 1) / rateHz, label);
            if (label.equals("boundary") && latency > 1 && latency < (double) samples) {
                contents.warn("data were cut out at its 'boundary' markers; the jumps there can raise alerts.");
            }
        }
    }

    private static String text(List<MatValue> values, int index, String ifNone) {
        String text = index < values.size() ? values.get(index).text() : "";
        return text.isEmpty() ? ifNone : text;
    }
}
