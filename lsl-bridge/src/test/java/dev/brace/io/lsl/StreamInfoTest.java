package dev.brace.io.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamInfoTest {
    private static String info(String count, String rate, String more) {
        return "<info><name>amp</name><channel_count>" + count + "</channel_count><nominal_srate>" + rate
                + "</nominal_srate><channel_format>int16</channel_format>" + more + "</info>";
    }

    @Test
    void namesUndescribedChannelsAndKeepsTheRestOfTheDescription() {
        String desc =
                "<desc><channels><channel><label>Cz</label><unit>uV</unit><gain>0.1</gain></channel></channels></desc>";
        StreamInfo stream = StreamInfo.fromXml(info("2", "512,5", desc));
        assertThat(stream.spec().rateHz()).isEqualTo(512.5);
        assertThat(stream.spec().channels()).containsExactly(new Channel("Cz", "", "uV"), new Channel("Ch2", "", ""));
        assertThat(stream.toXml()).contains(desc);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<type>a&#13;b</type><desc><channels><channel><label>c&#13;d</label></channel></channels></desc>",
                "<desc><channels><channel><label>a<!----> <![CDATA[b]]></label></channel></channels></desc>",
                "<desc><a/></desc><desc><channels><channel><label>Cz</label></channel></channels></desc>"
            })
    void anOddDescriptionIsWrittenAsItWasRead(String more) {
        StreamInfo stream = StreamInfo.fromXml(info("1", "1", more));
        assertThat(StreamInfo.fromXml(stream.toXml())).isEqualTo(stream);
    }

    @Test
    void refusesXmlThatItCouldNotWriteBack() {
        assertThatThrownBy(() -> StreamInfo.fromXml("<?xml version='1.1'?>" + info("1", "1", "<type>&#x1;</type>")))
                .hasMessageContaining("XML 1.0");
    }

    @Property(seed = "1", tries = 200)
    void anyNameIsEscapedInXml(@ForAll String text) {
        StreamInfo read =
                StreamInfo.fromXml(StreamInfo.markers("</name>&" + text, "id").toXml());
        assertThat(read.name()).startsWith("</name>&");
        assertThat(read.sourceId()).isEqualTo("id");
        assertThat(read.summary()).doesNotContainPattern("\\p{Cc}");
    }

    @ParameterizedTest
    @CsvSource({
        "0,1,channel count",
        "4097,1,channel count",
        "1.5,1,channel count",
        "x,1,channel count",
        "1,-1,rate",
        "1,NaN,rate"
    })
    void refusesImpossibleNumbers(String count, String rate, String expectedMessage) {
        assertThatThrownBy(() -> StreamInfo.fromXml(info(count, rate, "")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(expectedMessage);
    }

    @Test
    void refusesEntitiesAndDocumentsPastTheLimits(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "text");
        for (String xml : List.of(
                "<!DOCTYPE info [<!ENTITY e SYSTEM '" + outside.toUri() + "'>]>" + info("1", "1", "<type>&e;</type>"),
                info("1", "1", "<a>".repeat(50_000) + "</a>".repeat(50_000)),
                info("1", "1", " ".repeat(StreamInfo.MAX_XML_BYTES)))) {
            assertThatThrownBy(() -> StreamInfo.fromXml(xml)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void anElementWithASpaceInItsNameIsRead() {
        StreamInfo stream =
                StreamInfo.fromXml("<?xml version=\"1.0\"?><info><name>Amp</name><channel_count>1</channel_count>"
                        + "<nominal_srate>500</nominal_srate><channel_format>float32</channel_format><desc><serial number>7 a</serial number>"
                        + "<2nd cap /><channels><channel><label>Cz</label></channel></channels></desc></info>");

        assertThat(stream.spec().channels()).containsExactly(new Channel("Cz", "", ""));
        assertThat(stream.desc()).contains("<serial_number>7 a</serial_number>");
    }
}
