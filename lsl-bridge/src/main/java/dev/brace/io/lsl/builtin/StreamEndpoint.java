package dev.brace.io.lsl.builtin;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.StreamInfo;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;

/** Holds the addresses at which a stream serves its samples and answers clock probes. */
record StreamEndpoint(StreamInfo stream, InetSocketAddress dataAddress, InetSocketAddress clockAddress) {
    /**
     * Parses an answer to a search, or returns empty when it is invalid. The address is always the answer's sender,
     * whatever the answer claims.
     */
    static Optional<StreamEndpoint> of(String xml, InetAddress sender) {
        try {
            InfoXml info = InfoXml.parse(xml);
            StreamEndpoint endpoint = new StreamEndpoint(
                    info.stream(),
                    new InetSocketAddress(sender, (int) info.number("v4data_port")),
                    new InetSocketAddress(sender, (int) info.number("v4service_port")));
            return Optional.of(endpoint)
                    .filter(e -> e.dataAddress.getPort() > 0 && e.stream.uid().matches("[!-~]{1,128}"));
        } catch (BadInputException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
