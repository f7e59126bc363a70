package dev.brace.app.daemon;

import dev.brace.app.wire.BinaryFrames;
import dev.brace.app.wire.Frame;
import dev.brace.app.wire.Reason;
import dev.brace.app.wire.State;
import dev.brace.app.wire.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** A bare subscriber on the binary port that keeps every frame. The test's own time limit ends a wait. */
public final class Controller implements AutoCloseable {
    private final Socket socket;
    private final List<Frame> frames = new ArrayList<>();

    public Controller(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(30_000);
    }

    public Status await(State state, Reason reason) throws IOException, InterruptedException {
        while (!Thread.interrupted()) {
            Frame frame = new BinaryFrames().decode(socket.getInputStream().readNBytes(BinaryFrames.LENGTH));
            frames.add(frame);
            if (!frame.isAlert()
                    && frame.status().state() == state
                    && frame.status().reason() == reason) {
                return frame.status();
            }
        }
        throw new InterruptedException("never " + state + ", " + reason + "; last " + frames.get(frames.size() - 1));
    }

    public List<Frame.Alert> alerts() {
        return frames.stream().filter(Frame::isAlert).map(Frame::alert).toList();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
