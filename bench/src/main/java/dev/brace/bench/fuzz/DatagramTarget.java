package dev.brace.bench.fuzz;

import dev.brace.io.lsl.wire.Datagrams;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Fuzzes LSL's searches, answers, clock probes and echoes. Each must be ignored, or be in range and survive a round
 * trip unchanged.
 */
final class DatagramTarget implements FuzzTarget {
    @Override
    public Stream<byte[]> seeds() {
        Datagrams.Probe probe = new Datagrams.Probe(7, 1234.5);
        return Stream.of(
                        new Datagrams.Search("type='EEG'", 16572, "42").text(),
                        new Datagrams.Answer("42", "<info/>").text(),
                        probe.text(),
                        new Datagrams.Echo(probe, 2.25, 2.5).text())
                .map(FuzzTarget::bytes);
    }

    @Override
    public void check(byte[] input) {
        String text = FuzzTarget.text(input);
        // Encoding adds line ends, which could push a text over the length limit.
        boolean shortEnough = text.length() < 4000;
        Datagrams.Search.parse(text).ifPresent(search -> {
            FuzzTarget.require(search.replyPort() >= 1 && search.replyPort() <= 65535, "a port is a port");
            FuzzTarget.require(
                    !shortEnough || Datagrams.Search.parse(search.text()).equals(Optional.of(search)),
                    "a search survives");
        });
        Datagrams.Answer.parse(text)
                .ifPresent(answer -> FuzzTarget.require(
                        Datagrams.Answer.parse(answer.text()).equals(Optional.of(answer)), "an answer survives"));
        Datagrams.Probe.parse(text).ifPresent(probe -> {
            Optional<Datagrams.Echo> echo = Datagrams.Echo.parse(new Datagrams.Echo(probe, 1, 2).text());
            FuzzTarget.require(
                    echo.filter(e -> e.probe().id() == probe.id() && e.probe().sentS() == probe.sentS())
                            .isPresent(),
                    "a probe comes back in its echo");
        });
        Datagrams.Echo.parse(text)
                .ifPresent(echo -> FuzzTarget.require(
                        Double.isFinite(echo.receivedS() + echo.repliedS()), "an echo gives a finite offset"));
    }
}
