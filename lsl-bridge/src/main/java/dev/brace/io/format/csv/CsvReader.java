package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RecordingBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Reads the tables of a text file. Columns that were sampled together form a stream, and event columns become markers.
 */
public final class CsvReader {
    private static final int ROWS_EXAMINED = 500;

    private record TitledStream(String title, TableStream stream) {}

    private final InputFile file;
    private final OptionalDouble givenHz;
    private final RecordingBuilder contents;
    private final List<TitledStream> streams = new ArrayList<>();
    /** These events are listed apart from the samples, with times on the file's own clock. */
    private final List<Marker> listedEvents = new ArrayList<>();

    private CsvReader(InputFile file, OptionalDouble givenHz) {
        this.file = file;
        this.givenHz = givenHz;
        contents = new RecordingBuilder(file);
    }

    /** The given rate is used when the table has no time column. */
    public static Recording read(InputFile file, OptionalDouble givenHz) {
        CsvReader reader = new CsvReader(file, givenHz);
        TableSection.of(file).forEach(reader::readSection);
        return reader.build();
    }

    private void readSection(TableSection section) {
        if (section.title().equalsIgnoreCase("events")) {
            listedEvents.addAll(EventsReader.readSection(file, section));
        } else {
            TableLayout.of(file, section)
                    .ifPresentOrElse(
                            layout -> readTable(section, layout),
                            () -> contents.warn("the section " + FileText.quote(section.title())
                                    + " has no rows of numbers, and was left out."));
        }
    }

    private void readTable(TableSection section, TableLayout layout) {
        List<List<String>> head = new ArrayList<>();
        for (RowReader rows = new RowReader(file, layout, 1); head.size() < ROWS_EXAMINED && rows.next(); ) {
            head.add(rows.cells());
        }
        Preamble preamble = new Preamble(file, section, layout);
        Optional<Vendor> vendor = Vendor.of(preamble);
        Function<TableColumn, Channel> describe = column -> {
            Channel stated =
                    new Channel(column.label(), "", preamble.countUnit(column).orElse(column.unit()));
            return vendor.map(known -> known.complete(stated)).orElse(stated);
        };
        Optional<PacketCounter.Columns> counter = PacketCounter.find(layout.columns(), head);
        List<ColumnGroup> groups = ColumnGroup.of(file, layout.columns(), head, preamble, contents);
        for (ColumnGroup group : groups) {
            RowClock clock = new RowClock(file, layout, group, counter, contents);
            clock.calibrate(
                    section.title().isEmpty() ? givenHz : OptionalDouble.empty(),
                    group.times().isEmpty()
                            ? Double.NaN
                            : TableColumn.secondsPerUnit(
                                    describe.apply(group.times().get(0)).unit()));
            TableStream stream = new TableStream(
                    group, clock, group.signals().stream().map(describe).toList(), contents);
            stream.scan(file, group.equals(groups.get(0)));
            if (givenHz.isPresent() && Math.abs(givenHz.getAsDouble() / stream.rateHz() - 1) > 0.01) {
                contents.warn("its times show " + NumberText.format(stream.rateHz())
                        + " Hz, which was used instead of --rate.");
            }
            String rate = groups.size() > 1 ? " " + Math.round(stream.rateHz()) + " Hz" : "";
            streams.add(new TitledStream((section.title() + rate).strip(), stream));
        }
        listedEvents.addAll(preamble.events());
    }

    private Recording build() {
        double zeroS = streams.stream()
                .mapToDouble(titled -> titled.stream.originS())
                .min()
                .orElseThrow(() -> file.error("found no header row with rows of numbers under it. A table needs "
                        + "a line that names its columns, such as time,Fz,Cz, and then a line for each sample."));
        for (TitledStream titled : streams) {
            titled.stream.addToRecording(contents.fileStem() + (streams.size() > 1 ? " " + titled.title : ""), zeroS);
        }
        listedEvents.forEach(event -> contents.addMarker(event.timeS() - zeroS, event.label()));
        return contents.build(file);
    }
}
