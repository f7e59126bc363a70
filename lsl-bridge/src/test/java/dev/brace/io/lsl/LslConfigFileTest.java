package dev.brace.io.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LslConfigFileTest {
    @TempDir
    Path folder;

    private LslSettings read(String text, Charset charset) throws IOException {
        return new LslConfigFile(Files.writeString(folder.resolve("lsl_api.cfg"), text, charset))
                .applyTo(LslSettings.defaults());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsALabsFileInAnyEncodingAndCase(String charset) throws IOException {
        String text =
                "\uFEFF[ports]\r\nBasePort = 17000 ; ours\r\n; PortRange = 1\r\n[Multicast]\r\nresolvescope=Global\r\n"
                        + "[lab]\r\nKnownPeers = {10.0.0.2, eeg-pc}\r\nSessionID = Gait lab\r\n";
        assertThat(read(text, Charset.forName(charset)))
                .isEqualTo(new LslSettings(
                        LslSettings.Scope.SITE,
                        List.of("10.0.0.2", "eeg-pc"),
                        "Gait lab",
                        new LslSettings.Ports(16571, 17000, 32)));
    }

    @Test
    void aFileWithoutAScopeKeepsTheDefaultScope() throws IOException {
        assertThat(read("[lab]\nKnownPeers = {}\n", StandardCharsets.UTF_8)).isEqualTo(LslSettings.defaults());
    }

    @ParameterizedTest
    @CsvSource({
        "[multicast],ResolveScope=world,ResolveScope",
        "[ports],BasePort=x,BasePort",
        "[ports],PortRange=60000,range",
        "[lab],SessionID=a'b,session"
    })
    void aBadValueNamesTheFileAndTheSetting(String section, String line, String expectedMessage) {
        assertThatThrownBy(() -> read(section + "\n" + line, StandardCharsets.UTF_8))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("lsl_api.cfg", expectedMessage);
    }
}
