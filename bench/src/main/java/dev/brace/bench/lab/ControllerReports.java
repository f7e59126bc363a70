package dev.brace.bench.lab;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import java.nio.ByteBuffer;

/** Encodes the reports of a controller that acts on every alert. */
public final class ControllerReports {
    private ControllerReports() {}

    public static ByteBuffer answer(Frame frame, String name, BinaryFrames codec) {
        Report report = frame.isAlert() ? new Report(name, frame.alertId(), Outcome.ACTED, 0) : Report.alive(name);
        return ByteBuffer.wrap(codec.encode(Request.report(frame, 1, 0, report)));
    }
}
