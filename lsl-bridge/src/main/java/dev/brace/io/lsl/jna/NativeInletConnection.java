package dev.brace.io.lsl.jna;

import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.InletDispatcher;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One connection of a native inlet. liblsl's own recovery is off: it hides a loss, and keeps the old description. */
final class NativeInletConnection {
    private static final int BUFFER_S = 60;
    private static final double TIMEOUT_S = 3;
    private static final double FIRST_CLOCK_S = 1;
    private static final double SEARCH_S = 1;
    private static final double POLL_S = 0.1;
    private static final double CLOCK_INTERVAL_S = 0.5;

    /** An old liblsl does not say how good its measurement is; this is usual on a wired network. */
    private static final double CLOCK_ERROR_S = 5e-4;

    private final Pointer inlet;
    private final InletDispatcher delivery;
    private final Memory error = new Memory(Integer.BYTES);

    private NativeInletConnection(Pointer inlet, InletDispatcher delivery) {
        this.inlet = inlet;
        this.delivery = delivery;
        error.clear();
    }

    static void receive(String uid, InletDispatcher delivery) throws IOException {
        // Only a handle fresh from a search knows the source's address; its XML does not.
        PointerByReference found = new PointerByReference();
        int count = LibLsl.resolveByprop(found, 1, "uid", uid, 1, SEARCH_S);
        Pointer info = require(count == 1 ? found.getValue() : null);
        Pointer created = LibLsl.createInlet(info, BUFFER_S, 0, 0);
        LibLsl.destroyStreaminfo(info);
        Pointer inlet = require(created);
        try {
            new NativeInletConnection(inlet, delivery).run();
        } finally {
            LibLsl.destroyInlet(inlet);
        }
    }

    private void run() throws IOException {
        StreamInfo stream = StreamInfo.fromXml(LibLsl.takeXml(require(LibLsl.getFullinfo(inlet, TIMEOUT_S, error))));
        OptionalDouble first = offset(FIRST_CLOCK_S);
        LibLsl.openStream(inlet, TIMEOUT_S, error);
        check();
        delivery.connected(stream);
        first.ifPresent(this::report);
        int count = stream.channelCount();
        double[] values = new double[count];
        try (Memory slots = new Memory((long) count * Double.BYTES);
                Memory lengths = new Memory((long) count * Integer.BYTES)) {
            double measuredAtS = LibLsl.localClock();
            boolean inBatch = false;
            while (!delivery.isClosed()) {
                double waitS = inBatch ? 0 : POLL_S;
                boolean got =
                        stream.isMarkers() ? pullTexts(slots, lengths, count, waitS) : pullValues(slots, values, waitS);
                if (inBatch && !got) {
                    delivery.endOfBatch();
                }
                inBatch = got;
                if (LibLsl.localClock() - measuredAtS > CLOCK_INTERVAL_S) {
                    measuredAtS = LibLsl.localClock();
                    offset(0).ifPresent(this::report);
                }
            }
        }
        throw new IOException("the inlet was closed");
    }

    private boolean pullValues(Memory slots, double[] values, double waitS) throws IOException {
        double timeS = LibLsl.pullSampleD(inlet, slots, values.length, waitS, error);
        check();
        if (timeS != 0) {
            slots.read(0, values, 0, values.length);
            delivery.sample(timeS, values);
        }
        return timeS != 0;
    }

    private boolean pullTexts(Memory slots, Memory lengths, int count, double waitS) throws IOException {
        slots.clear();
        double timeS = LibLsl.pullSampleBuf(inlet, slots, lengths, count, waitS, error);
        check();
        String[] texts = new String[count];
        // The library allocates the texts even when no sample came.
        for (int i = 0; i < count; i++) {
            Pointer text = slots.getPointer((long) i * Native.POINTER_SIZE);
            texts[i] = "";
            if (text != null) {
                texts[i] = new String(
                        text.getByteArray(0, lengths.getInt((long) i * Integer.BYTES)), StandardCharsets.UTF_8);
                LibLsl.destroyString(text);
            }
        }
        if (timeS != 0) {
            delivery.marker(timeS, texts);
        }
        return timeS != 0;
    }

    private OptionalDouble offset(double waitS) {
        double offsetS = LibLsl.timeCorrection(inlet, waitS, error);
        return takeError() == 0 ? OptionalDouble.of(offsetS) : OptionalDouble.empty();
    }

    private void report(double offsetS) {
        delivery.measured(offsetS, CLOCK_ERROR_S);
    }

    private void check() throws IOException {
        int code = takeError();
        if (code != 0) {
            throw new IOException(code == LibLsl.TIMEOUT ? "the source does not answer" : "the connection broke");
        }
    }

    /** Not every function clears the code when it succeeds. */
    private int takeError() {
        int code = error.getInt(0);
        error.setInt(0, 0);
        return code;
    }

    private static Pointer require(@Nullable Pointer handle) throws IOException {
        if (handle == null) {
            throw new IOException("the source does not answer");
        }
        return handle;
    }
}
