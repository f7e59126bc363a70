package dev.brace.io.lsl.jna;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.CheckedOutlet;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Wraps a liblsl outlet. The lock keeps the handle from being freed during a call. */
final class NativeOutlet extends CheckedOutlet {
    private static final int BUFFER_S = 360;

    /**
     * Closing waits this long, because liblsl discards unsent samples when it closes and cannot report whether it has
     * finished.
     */
    private static final long LINGER_MS = 200;

    /**
     * The library needs these elements and fills in its own values, but only where an element already holds some text.
     */
    private static final Map<String, String> PLACEHOLDERS = Stream.of(
                    "created_at", "session_id", "v4data_port", "v4service_port", "v6data_port", "v6service_port")
            .collect(Collectors.toMap(name -> name, name -> name.startsWith("v") ? "0" : "1"));

    private final StreamInfo stream;
    private @Nullable Pointer outlet;

    NativeOutlet(StreamInfo wanted, Consumer<Outlet> onClose) {
        super(onClose);
        String uid = UUID.randomUUID().toString();
        StreamInfo named =
                new StreamInfo(wanted.spec(), wanted.format(), wanted.sourceId(), uid, "host", wanted.desc());
        Pointer info = LibLsl.streaminfoFromXml(InfoXml.write(named, PLACEHOLDERS, true));
        if (info != null) {
            outlet = LibLsl.createOutlet(info, 0, BUFFER_S);
            LibLsl.destroyStreaminfo(info);
        }
        if (outlet == null) {
            throw new BadInputException("liblsl cannot publish " + wanted.summary() + ". Try --lsl built-in.");
        }
        stream = StreamInfo.fromXml(LibLsl.takeXml(LibLsl.getInfo(outlet)));
    }

    @Override
    public StreamInfo info() {
        return stream;
    }

    @Override
    protected synchronized void send(double timeS, double[] values) {
        if (outlet != null) {
            LibLsl.pushSampleDtp(outlet, values, timeS, 1);
        }
    }

    @Override
    protected synchronized void send(double timeS, byte[][] texts) {
        if (outlet == null) {
            return;
        }
        int[] lengths = Arrays.stream(texts).mapToInt(text -> text.length).toArray();
        long at = (long) texts.length * Native.POINTER_SIZE;
        // The block holds the pointers, then the texts they point to. The spare byte gives a final empty text an
        // address.
        try (Memory block = new Memory(at + Arrays.stream(lengths).sum() + 1)) {
            for (int i = 0; i < texts.length; i++) {
                block.setPointer((long) i * Native.POINTER_SIZE, block.share(at));
                block.write(at, texts[i], 0, lengths[i]);
                at += lengths[i];
            }
            LibLsl.pushSampleBuftp(outlet, block, lengths, timeS, 1);
        }
    }

    @Override
    protected synchronized boolean hasConsumer() {
        return outlet != null && LibLsl.haveConsumers(outlet) != 0;
    }

    @Override
    protected void unpublish() {
        try {
            Thread.sleep(hasConsumer() ? LINGER_MS : 0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            if (outlet != null) {
                LibLsl.destroyOutlet(outlet);
                outlet = null;
            }
        }
    }
}
