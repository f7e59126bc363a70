package dev.brace.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParticipantFolderTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({"P01,P01", "../up,___up", "-rf *,_rf__", "<b>é,_b__", "NUL,NUL_"})
    void aCodeGivesASafeNameAndIsKeptAsTyped(String code, String name) {
        assertThat(ParticipantFolder.open(root, code).next(ParticipantFolder.Kind.TRIAL))
                .isEqualTo(root.resolve(name).resolve(name + "-trial-01.xdf"));
        assertThat(ParticipantFolder.listIn(root))
                .extracting(ParticipantFolder::code)
                .containsExactly(code);
    }

    @Test
    void codesThatGiveOneNameGetAFolderEachButCaseIsIgnored() {
        assertThat(Stream.of("a/b", "a?b", "A/B").map(code -> ParticipantFolder.open(root, code).path))
                .containsExactly(root.resolve("a_b"), root.resolve("a_b-2"), root.resolve("a_b"));
        assertThatThrownBy(() -> ParticipantFolder.open(root, "a\nb")).hasMessageContaining("such as P01");
    }

    @Test
    void theCapCountsAsRefittedOnTheNextDay() throws IOException {
        ParticipantFolder folder = ParticipantFolder.open(root, "P01");
        folder.state.model = "yesterday.brace";
        folder.save();
        assertThat(ParticipantFolder.open(root, "P01").state.model).isEqualTo("yesterday.brace");

        Files.setLastModifiedTime(
                folder.path.resolve("visit.json"),
                FileTime.fromMillis(
                        System.currentTimeMillis() - Duration.ofHours(20).toMillis()));
        assertThat(ParticipantFolder.open(root, "P01").state.model).isEmpty();
    }

    @Test
    void aVisitOfFormat1OpensWhole() throws IOException {
        writeVisit(1);
        VisitState state = ParticipantFolder.open(root, "P01").state;
        assertThat(List.of(
                        state.capFittedMs,
                        state.event,
                        state.sham,
                        state.streams,
                        state.setAside,
                        state.model,
                        state.step,
                        state.excluded))
                .isEqualTo(List.of(
                        1797840000000L,
                        "trip",
                        "tug",
                        List.of("EEG"),
                        List.of("P01-calibration-01.xdf"),
                        "P01/P01-model-01.brace",
                        1,
                        List.of("T7")));
    }

    @Test
    void aVisitOfANewerFormatIsLeftAsItIs() throws IOException {
        Path file = writeVisit(2);
        assertThatThrownBy(() -> ParticipantFolder.open(root, "P01")).hasMessageContaining("newer Brace");
        assertThat(file).content().contains("\"format\":2");
    }

    private Path writeVisit(int format) throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("/visit-version-1.json")) {
            return Files.writeString(
                    Files.createDirectories(root.resolve("P01")).resolve("visit.json"),
                    new String(stored.readAllBytes(), StandardCharsets.UTF_8)
                            .replace("\"format\":1", "\"format\":" + format));
        }
    }
}
