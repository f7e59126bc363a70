package dev.brace.app.daemon;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A bare subscriber on the binary port that keeps every frame. The test's own time limit ends a wait. */
public final class TestSubscriber implements AutoCloseable {
    private final Socket socket;
    private final List<Frame> frames = new ArrayList<>();

    public TestSubscriber(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(30_000);
    }

    public Status await(State state, Reason reason) throws IOException, InterruptedException {
        return awaitStatus(status -> status.state() == state && status.reason() == reason);
    }

    Status awaitState(State state) throws IOException, InterruptedException {
        return awaitStatus(status -> status.state() == state);
    }

    /** Waits until exactly these sensors are deciding. */
    void awaitDeciding(Sensor... sensors) throws IOException, InterruptedException {
        awaitStatus(status ->
                status.sensors() == Stream.of(sensors).mapToInt(Sensor::bit).sum());
    }

    public Frame.Alert awaitAlert(AlertKind kind) throws IOException, InterruptedException {
        return awaitFrame(frame -> frame.alert().kind() == kind).alert();
    }

    private Status awaitStatus(Predicate<Status> wanted) throws IOException, InterruptedException {
        return awaitFrame(frame -> !frame.isAlert() && wanted.test(frame.status()))
                .status();
    }

    private Frame awaitFrame(Predicate<Frame> wanted) throws IOException, InterruptedException {
        while (!Thread.interrupted()) {
            Frame frame = new BinaryFrames().decode(socket.getInputStream().readNBytes(BinaryFrames.LENGTH));
            frames.add(frame);
            if (wanted.test(frame)) {
                return frame;
            }
        }
        throw new InterruptedException("it never came; the last frame was " + frames.get(frames.size() - 1));
    }

    public List<Frame.Alert> alerts() {
        return frames.stream().filter(Frame::isAlert).map(Frame::alert).toList();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
