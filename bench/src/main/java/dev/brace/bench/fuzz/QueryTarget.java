package dev.brace.bench.fuzz;

import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.wire.Query;
import java.util.stream.Stream;

/** A search's predicate: never an exception, and never true together with its negation. */
final class QueryTarget implements Target {
    private static final InfoXml INFO =
            InfoXml.parse(Target.stream(SampleFormat.FLOAT32, 8).toXml());

    @Override
    public Stream<byte[]> seeds() {
        return Stream.of(
                        "session_id='default' and type=\"EEG\"",
                        "(nominal_srate>=500 or channel_count<3.5) and not(desc/manufacturer)",
                        "starts-with(name,'amp') and contains(source_id,'ria')",
                        "count(desc/channels/channel)!=8 or desc/channels/channel/label='E2'")
                .map(Target::bytes);
    }

    @Override
    public void check(byte[] input) {
        String query = Target.text(input);
        if (Query.matches(query, INFO)) {
            Target.require(!Query.matches("not(" + query + ")", INFO), "a query and its negation never both match");
        }
    }
}
