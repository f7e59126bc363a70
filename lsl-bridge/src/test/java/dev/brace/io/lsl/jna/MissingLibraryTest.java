package dev.brace.io.lsl.jna;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.StreamFixtures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissingLibraryTest {
    @Test
    void theMessageNamesThePlacesTriedAndTheCure() {
        try {
            NativeLsl.open(StreamFixtures.isolated(), Optional.empty()).close();
            abort("this computer has a liblsl");
        } catch (BadInputException e) {
            assertThat(e.getMessage())
                    .contains(System.mapLibraryName("lsl"), "library folders", "PATH", "--lsl built-in")
                    .hasLineCount(1);
        }
    }

    @Test
    void aNamedFileThatIsAbsentIsSaidToBe(@TempDir Path folder) {
        Path file = folder.resolve("liblsl.so");
        assertThatThrownBy(() -> NativeLsl.open(StreamFixtures.isolated(), Optional.of(file)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("there is no file " + file);
    }
}
