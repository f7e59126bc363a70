package dev.brace.io.lsl.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamFixtures;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import javax.xml.xpath.XPathFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class StreamQueryTest {
    private static final String XML = InfoXml.write(
            StreamFixtures.eeg("Bio Semi", SampleFormat.FLOAT32, 3), Map.of("session_id", "default"), true);
    private static final InfoXml INFO = InfoXml.parse(XML);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "session_id='default'",
                "session_id='default' and type='eeg'",
                "channel_count='3' and name='Bio Semi' and type='EEG' and source_id='serial-1' and channel_format='float32'",
                "name=\"Bio Semi\" and (type='Markers' or nominal_srate>=500)",
                "type='EEG' or type='x' and name='y'",
                "starts-with(name,'Bio') and not(contains(name, 'and'))",
                "count(desc/channels/channel)=3.0",
                "desc/channels/channel/label='E2'",
                "desc/channels/channel/label!='E0'",
                "nominal_srate<500 or 3!=channel_count",
                "desc/manufacturer",
                "absent!='x' or name>1",
                "desc"
            })
    void agreesWithARealXpathEngine(String predicate) throws Exception {
        String expected = XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate("boolean(/info[" + predicate + "])", new InputSource(new StringReader(XML)));
        assertThat(StreamQuery.matches(predicate, INFO)).isEqualTo(Boolean.parseBoolean(expected));
    }

    @Test
    void anEmptyQueryMatchesAndACostlyOrBrokenOneDoesNot() {
        assertThat(StreamQuery.matches("", INFO)).isTrue();
        assertThat(List.of(
                        "//*[//*[//*]]",
                        "name='Bio",
                        "name and",
                        "(".repeat(1000) + "name" + ")".repeat(1000),
                        "name or ".repeat(999) + "name"))
                .noneMatch(predicate -> StreamQuery.matches(predicate, INFO));
    }

    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aLongNearlyNumericOperandIsFastOnAStreamWithManyChannels() {
        InfoXml wide = InfoXml.parse(
                StreamFixtures.eeg("wide", SampleFormat.INT8, 4096).toXml());
        assertThat(StreamQuery.matches("desc/channels/channel/label<'" + "1".repeat(2000) + "x'", wide))
                .isFalse();
    }

    @Property(seed = "1")
    void randomTokenSequencesNeverThrow(@ForAll long seed) {
        String[] tokens = "name ( ) not and or count contains , = < ' 'a' 1 - . desc/ /".split(" ");
        StreamQuery.matches(
                new Random(seed)
                        .ints(8, 0, tokens.length)
                        .mapToObj(i -> tokens[i])
                        .collect(Collectors.joining(" ")),
                INFO);
    }
}
