package dev.brace.bench.fuzz;

import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.wire.StreamQuery;
import java.util.stream.Stream;

/** Fuzzes the predicate of an LSL search. It must never throw, and must never match together with its negation. */
final class QueryTarget implements FuzzTarget {
    private static final InfoXml INFO =
            InfoXml.parse(FuzzTarget.stream(SampleFormat.FLOAT32, 8).toXml());

    @Override
    public Stream<byte[]> seeds() {
        return Stream.of(
                        "session_id='default' and type=\"EEG\"",
                        "(nominal_srate>=500 or channel_count<3.5) and not(desc/manufacturer)",
                        "starts-with(name,'amp') and contains(source_id,'ria')",
                        "count(desc/channels/channel)!=8 or desc/channels/channel/label='E2'")
                .map(FuzzTarget::bytes);
    }

    @Override
    public void check(byte[] input) {
        String query = FuzzTarget.text(input);
        if (StreamQuery.matches(query, INFO)) {
            FuzzTarget.require(
                    !StreamQuery.matches("not(" + query + ")", INFO), "a query and its negation never both match");
        }
    }
}
