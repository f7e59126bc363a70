package dev.brace.io.lsl.builtin;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.StreamInfo;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;

/** Where a stream serves its samples and its clock. */
record StreamEndpoint(StreamInfo stream, InetSocketAddress data, InetSocketAddress clock) {
    /** The address is the answer's sender, whatever the answer claims. Empty when the answer is of no use. */
    static Optional<StreamEndpoint> of(String xml, InetAddress sender) {
        try {
            InfoXml info = InfoXml.parse(xml);
            StreamEndpoint endpoint = new StreamEndpoint(
                    info.stream(),
                    new InetSocketAddress(sender, (int) info.number("v4data_port")),
                    new InetSocketAddress(sender, (int) info.number("v4service_port")));
            return Optional.of(endpoint)
                    .filter(e -> e.data.getPort() > 0 && e.stream.uid().matches("[!-~]{1,128}"));
        } catch (BadInputException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
