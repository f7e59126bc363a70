package dev.brace.app.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.app.server.ServerFixture;
import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedKeyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void anyEditorsFileIsTheSameKey(String encoding) throws IOException {
        String text = "\ufeff" + ServerFixture.KEY.toUpperCase(Locale.ROOT) + "\r\n";
        Path file = Files.writeString(folder.resolve("saved"), text, Charset.forName(encoding));

        assertThat(SharedKey.read(file).sign(new byte[1], 1))
                .isEqualTo(SharedKey.read(ServerFixture.keyFile(folder)).sign(new byte[1], 1));
    }

    @ParameterizedTest
    @CsvSource({"ab,0", "ab,31", "ab,65", "abc,23", "secret,20", "ab,99999"})
    void refusesWhatIsNotAKeyWithoutQuotingIt(String part, int times) throws IOException {
        Path file = Files.writeString(folder.resolve("k"), part.repeat(times));

        assertThatThrownBy(() -> SharedKey.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("openssl rand")
                .hasMessageNotContaining(part.repeat(4));
    }
}
