package dev.brace.io.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.io.format.file.InputFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "onset\tduration\ttrial_type\n1.5\tn/a\tstolpern ä\n20\t0\t7\n",
                "Onset\n# by hand\n\nOnset;Duration;Trial Type\r\n20;0;7,0\r\n;;\r\n1,5;0;stolpern ä",
                "value,onset [ms],trial_type\n3,1500,\"stolpern ä\"\n7,20000,n/a\n1,n/a,lost\n"
            })
    void anySpellingInAnyEncodingGivesTheSameMarkers(String text) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
            assertThat(read(text.getBytes(charset)))
                    .containsExactly(new Marker(1.5, "stolpern ä"), new Marker(20, "7"));
        }
    }

    @Test
    void aHeaderAloneMeansNoEvents() throws IOException {
        assertThat(read("onset\tduration\n".getBytes(StandardCharsets.UTF_8))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,Cz/0,1|column 'onset'",
                "onset,trial_type/1,a/soon,b/|line 3 has 'soon'",
                "onset,trial_type/1,5,a/|3 cells",
                "onset [samples],trial_type/1,a/|in s or ms",
                "onset;value/1.5;a/2.5;a/1,234;a/|another decimal mark"
            })
    void anInvalidTableGivesAnErrorThatNamesTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private List<Marker> read(byte[] bytes) throws IOException {
        try (Recording events = InputFile.read(Files.write(folder.resolve("a.tsv"), bytes), EventsReader::read)) {
            return events.markers();
        }
    }
}
