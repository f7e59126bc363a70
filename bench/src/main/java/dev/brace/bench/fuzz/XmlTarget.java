package dev.brace.bench.fuzz;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Fuzzes a stream's XML description. It must be refused, or be within the limits, be safe to print and survive a round
 * trip unchanged.
 */
final class XmlTarget implements FuzzTarget {
    @Override
    public Stream<byte[]> seeds() {
        String xml = FuzzTarget.stream(SampleFormat.FLOAT32, 1).toXml();
        Stream<String> written = Stream.of(SampleFormat.values())
                .map(format -> FuzzTarget.stream(format, 2).toXml());
        // Other programs may write these forms, although Brace never does.
        Stream<String> foreign = Stream.of(
                xml.replace("serial", "a&#10;b&#x41;<![CDATA[c]]><!--d-->"),
                xml.replace("E0", "<x y='z'>a&#10;b</x><![CDATA[c]]><?d?>"),
                InfoXml.write(FuzzTarget.stream(SampleFormat.INT8, 3), Map.of("v4data_port", "16572"), false));
        return Stream.concat(written, foreign).map(FuzzTarget::bytes);
    }

    @Override
    public void check(byte[] input) {
        StreamInfo stream;
        try {
            stream = StreamInfo.fromXml(FuzzTarget.text(input));
        } catch (BadInputException e) {
            return;
        }
        FuzzTarget.require(
                stream.channelCount() >= 1 && stream.channelCount() <= StreamInfo.MAX_CHANNELS, "channels are limited");
        FuzzTarget.require(stream.summary().chars().noneMatch(Character::isISOControl), "a summary is safe to print");
        StreamInfo again = StreamInfo.fromXml(stream.toXml());
        FuzzTarget.require(
                again.sameSource(stream)
                        && again.uid().equals(stream.uid())
                        && again.format() == stream.format()
                        && again.spec().rateHz() == stream.spec().rateHz()
                        && again.spec().channels().equals(stream.spec().channels()),
                "a description survives the round trip");
    }
}
