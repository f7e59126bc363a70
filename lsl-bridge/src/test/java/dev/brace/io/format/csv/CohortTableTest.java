package dev.brace.io.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CohortTableTest {
    @TempDir
    Path folder;

    @BeforeEach
    void createRecordings() throws IOException {
        Files.createFile(folder.resolve("a.xdf"));
        Files.createFile(Files.createDirectory(folder.resolve("day 2")).resolve("b.xdf"));
    }

    private CohortTable read(String text, String charset) throws IOException {
        return CohortTable.read(Files.writeString(folder.resolve("table.csv"), text, Charset.forName(charset)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file,person,condition\na.xdf,Zoë,calm\nday 2/b.xdf,Zoë,eyes shut",
                "File person condition table\r\n\r\nGroup;Condition;File name;Subject\r\nx;calm;A.XDF;Zoë\r\n;;;\r\n"
                        + "x; \"eyes shut\" ;day 2\\b.xdf;ZOË\r\n",
                "# notes\nparticipant_id\tfile\tclass\nZoë\ta.xdf\tcalm\nzoë\tday 2/b.xdf\teyes shut\n"
            })
    void everySeparatorAndEncodingGivesTheSameEntries(String text) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16", "windows-1252")) {
            assertThat(read(text, charset).entries())
                    .containsExactly(
                            new CohortTable.Entry(folder.resolve("a.xdf"), "Zoë", "calm"),
                            new CohortTable.Entry(folder.resolve("day 2/b.xdf"), "Zoë", "eyes shut"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "file,who,condition/a.xdf,P,x | found no header",
                "file,person,condition/ | names no recording",
                "file,person,condition/a.xdf,P | line 2 has nothing under 'condition'",
                "file,person,condition/c.xdf,P,x | c.xdf, which does not exist",
                "file,person,condition/a.xdf,P,x/a.xdf,Q,y | line 3 names 'a.xdf' again"
            })
    void anInvalidTableGivesAnErrorThatNamesTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'), "UTF-8"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
