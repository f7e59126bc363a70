package dev.brace.io.lsl.jna;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.InletDispatcher;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Runs one connection of a native inlet. liblsl's own recovery is off, because it hides a lost connection and keeps the
 * old description.
 */
final class NativeInletConnection {
    private static final int BUFFER_S = 60;
    private static final double TIMEOUT_S = 3;
    private static final double FIRST_OFFSET_TIMEOUT_S = 1;
    private static final double SEARCH_TIMEOUT_S = 1;
    private static final double POLL_S = 0.1;
    private static final double CLOCK_INTERVAL_S = 0.5;

    /**
     * An old liblsl does not report the error of its measurement, so this value, typical of a wired network, is
     * assumed.
     */
    private static final double CLOCK_ERROR_S = 5e-4;

    private final Pointer inlet;
    private final InletDispatcher dispatcher;
    private final Memory error = new Memory(Integer.BYTES);

    private NativeInletConnection(Pointer inlet, InletDispatcher dispatcher) {
        this.inlet = inlet;
        this.dispatcher = dispatcher;
        error.clear();
    }

    static void receive(String uid, InletDispatcher dispatcher) throws IOException {
        // Only a handle that comes directly from a search holds the source's address; its XML does not.
        PointerByReference found = new PointerByReference();
        int count = LibLsl.resolveByprop(found, 1, "uid", uid, 1, SEARCH_TIMEOUT_S);
        Pointer info = requireHandle(count == 1 ? found.getValue() : null);
        Pointer created = LibLsl.createInlet(info, BUFFER_S, 0, 0);
        LibLsl.destroyStreaminfo(info);
        Pointer inlet = requireHandle(created);
        try {
            new NativeInletConnection(inlet, dispatcher).run();
        } finally {
            LibLsl.destroyInlet(inlet);
        }
    }

    private void run() throws IOException {
        StreamInfo stream =
                StreamInfo.fromXml(LibLsl.takeXml(requireHandle(LibLsl.getFullinfo(inlet, TIMEOUT_S, error))));
        OptionalDouble first = measureOffset(FIRST_OFFSET_TIMEOUT_S);
        LibLsl.openStream(inlet, TIMEOUT_S, error);
        throwOnError();
        dispatcher.connected(stream);
        first.ifPresent(this::reportOffset);
        int count = stream.channelCount();
        double[] values = new double[count];
        try (Memory slots = new Memory((long) count * Double.BYTES);
                Memory lengths = new Memory((long) count * Integer.BYTES)) {
            double measuredAtS = LibLsl.localClock();
            boolean inBatch = false;
            while (!dispatcher.isEnded()) {
                double waitS = inBatch ? 0 : POLL_S;
                boolean received =
                        stream.isMarkers() ? pullTexts(slots, lengths, count, waitS) : pullValues(slots, values, waitS);
                if (inBatch && !received) {
                    dispatcher.endOfBatch();
                }
                inBatch = received;
                if (LibLsl.localClock() - measuredAtS > CLOCK_INTERVAL_S) {
                    measuredAtS = LibLsl.localClock();
                    measureOffset(0).ifPresent(this::reportOffset);
                }
            }
        }
        throw new IOException("the inlet was closed");
    }

    private boolean pullValues(Memory slots, double[] values, double waitS) throws IOException {
        double timeS = LibLsl.pullSampleD(inlet, slots, values.length, waitS, error);
        throwOnError();
        if (timeS != 0) {
            slots.read(0, values, 0, values.length);
            dispatcher.sample(timeS, values);
        }
        return timeS != 0;
    }

    private boolean pullTexts(Memory slots, Memory lengths, int count, double waitS) throws IOException {
        slots.clear();
        double timeS = LibLsl.pullSampleBuf(inlet, slots, lengths, count, waitS, error);
        throwOnError();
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
            dispatcher.marker(timeS, texts);
        }
        return timeS != 0;
    }

    private OptionalDouble measureOffset(double waitS) {
        double offsetS = LibLsl.timeCorrection(inlet, waitS, error);
        return takeError() == 0 ? OptionalDouble.of(offsetS) : OptionalDouble.empty();
    }

    private void reportOffset(double offsetS) {
        dispatcher.updateClockOffset(offsetS, CLOCK_ERROR_S);
    }

    private void throwOnError() throws IOException {
        int code = takeError();
        if (code != 0) {
            throw new IOException(code == LibLsl.TIMEOUT ? "the source does not answer" : "the connection broke");
        }
    }

    /** Returns the error code and clears it, because not every function clears it on success. */
    private int takeError() {
        int code = error.getInt(0);
        error.setInt(0, 0);
        return code;
    }

    private static Pointer requireHandle(@Nullable Pointer handle) throws IOException {
        if (handle == null) {
            throw new IOException("the source does not answer");
        }
        return handle;
    }
}
