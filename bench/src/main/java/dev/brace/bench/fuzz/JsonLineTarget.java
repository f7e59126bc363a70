package dev.brace.bench.fuzz;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.JsonFrames;
import dev.brace.app.protocol.JsonLine;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import java.net.ProtocolException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Fuzzes the client's reader of JSON frames. It must give a frame or refuse the line. */
final class JsonLineTarget implements FuzzTarget {
    @Override
    public Stream<byte[]> seeds() {
        Status armed = new Status(State.ARMED, Reason.NONE, Sensor.EEG.bit(), AlertKind.N1.bit(), "");
        return Stream.of(Frame.Alert.NONE, Frame.Alert.unconfirmed(1), new Frame.Alert(AlertKind.N1, 2.5, 0.75f, 300))
                .map(alert -> JsonFrames.line(
                        new Frame(1, 2, 3, 4, armed, alert),
                        Map.of(Sensor.EEG, 0.9),
                        NonceEcho.NONE,
                        Optional.empty()));
    }

    @Override
    public void check(byte[] input) {
        try {
            Frame frame = JsonLine.parse(input).frame();
            FuzzTarget.require(!(frame.isAlert() && frame.isUnconfirmed()), "a frame has one meaning");
        } catch (ProtocolException refused) {
            // Refusing a line is correct.
        }
    }
}
