package dev.brace.io.lsl.jna;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.LslBackend;
import dev.brace.io.lsl.backend.ResolvedStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Implements LSL through liblsl. Whatever the scope, that library opens its data and clock ports on every interface.
 */
public final class NativeLsl extends LslBackend {
    private static final int MAX_STREAMS = 1024;

    private NativeLsl() {}

    /** Loads the given library, or else the one installed on the system. */
    public static Lsl open(LslSettings settings, Optional<Path> library) {
        LibLsl.open(library, settings);
        return new NativeLsl();
    }

    @Override
    public double nowS() {
        return LibLsl.localClock();
    }

    @Override
    protected List<ResolvedStream> search(Duration wait, Predicate<StreamInfo> stopWhen) {
        try (Memory infos = new Memory((long) MAX_STREAMS * Native.POINTER_SIZE)) {
            int count = LibLsl.resolveAll(infos, MAX_STREAMS, wait.toNanos() / 1e9);
            List<ResolvedStream> found = new ArrayList<>();
            for (Pointer info : infos.getPointerArray(0, Math.max(0, count))) {
                parseResolved(LibLsl.takeXml(info)).ifPresent(found::add);
            }
            return found;
        }
    }

    @Override
    protected Outlet publish(StreamInfo stream, Consumer<Outlet> onClose) {
        return new NativeOutlet(stream, onClose);
    }

    @Override
    protected void release() {
        // The library stays loaded: its threads may outlive their handles.
    }

    private static Optional<ResolvedStream> parseResolved(String xml) {
        try {
            StreamInfo stream = StreamInfo.fromXml(xml);
            return Optional.of(
                    new ResolvedStream(stream, dispatcher -> NativeInletConnection.receive(stream.uid(), dispatcher)));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }
}
