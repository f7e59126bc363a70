package dev.brace.io.lsl.jna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.StreamFixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class MissingLibraryTest {
    @Test
    void theMessageNamesThePlacesTriedAndTheFix() {
        try {
            NativeLsl.open(StreamFixtures.isolatedSettings(), Optional.empty()).close();
            abort("this computer has a liblsl");
        } catch (BadInputException e) {
            assertThat(e.getMessage())
                    .contains(System.mapLibraryName("lsl"), "library folders", "PATH", "--lsl built-in")
                    .hasLineCount(1);
        }
    }

    @Test
    void aMissingLibraryFileIsNamedInTheMessage(@TempDir Path folder) {
        Path file = folder.resolve("liblsl.so");
        assertThatThrownBy(() -> NativeLsl.open(StreamFixtures.isolatedSettings(), Optional.of(file)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("there is no file " + file);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileThatCannotBeLoadedIsRefusedWithTheSystemsReason(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("liblsl.so"), "not a library\n".repeat(20));
        assertThatThrownBy(() -> NativeLsl.open(StreamFixtures.isolatedSettings(), Optional.of(file)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("is not a library for this computer", "invalid ELF header");
    }
}
