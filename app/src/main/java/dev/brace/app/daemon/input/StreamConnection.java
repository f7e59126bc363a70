package dev.brace.app.daemon.input;

import dev.brace.app.daemon.state.InputOutage;
import dev.brace.app.protocol.Reason;
import dev.brace.app.recording.RecordedStream;
import dev.brace.io.lsl.StreamInfo;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One stream, from the moment it connects until it is lost. Its first samples wait until {@link #route} names their
 * consumers, so that the detector and the recording begin at the same sample. The inlet's thread takes this object's
 * lock for each sample, and can wait for it only while a consumer is being added or removed.
 */
final class StreamConnection implements LiveStream {
    static final InputOutage LONG_CHUNKS =
            new InputOutage(Reason.STALE, "the samples come in chunks that are too long", false);

    /** This is half the ring's capacity, so that the pending samples fit in the ring. */
    private static final int MAX_PENDING = 2048;

    final OpenInlet inlet;
    final StreamInfo stream;
    final StreamOverrides overrides;
    final TimestampCorrector corrector = new TimestampCorrector();
    final ChunkMeter chunks = new ChunkMeter();

    private final DoubleSupplier clockS;
    private final DetectorThread detector;
    private final ArrayDeque<Runnable> pending = new ArrayDeque<>();
    private List<StreamBinding> bindings = List.of();
    private @Nullable RecordedStream recorded;
    private final List<RecordedStream> copies = new ArrayList<>();
    private long loggedJumps;
    private boolean loggedShifting;

    StreamConnection(
            OpenInlet inlet,
            StreamInfo described,
            List<StreamOverrides> allOverrides,
            DoubleSupplier clockS,
            DetectorThread detector) {
        this.inlet = inlet;
        this.clockS = clockS;
        this.detector = detector;
        overrides = StreamOverrides.of(described, allOverrides);
        stream = overrides.applyTo(described);
    }

    @Override
    public StreamInfo info() {
        return stream;
    }

    @Override
    public boolean isOpen() {
        return inlet.connection() == this;
    }

    @Override
    public synchronized void copyTo(RecordedStream copy) {
        copies.add(copy);
    }

    @Override
    public synchronized void stopCopying(RecordedStream copy) {
        copies.remove(copy);
    }

    /** Returns why the stream's chunks keep its inputs from deciding, or null if they do not. */
    @Nullable
    InputOutage chunkOutage() {
        double nowS = clockS.getAsDouble();
        return chunks.areChunksTooLong(nowS)
                ? LONG_CHUNKS
                : chunks.isUndecided(nowS) ? InputOutage.of(Reason.SETTLING) : null;
    }

    synchronized boolean isRouted() {
        return recorded != null;
    }

    /**
     * Starts passing samples to all these consumers at the same sample. One amplifier may carry both EEG and an IMU.
     */
    synchronized void route(List<StreamBinding> consumers, RecordedStream recording) {
        bindings = consumers;
        recorded = recording;
        while (!pending.isEmpty()) {
            pending.remove().run();
        }
    }

    synchronized void sample(double stampS, double[] values) {
        double nowS = clockS.getAsDouble();
        chunks.arrived(nowS);
        double timeS = corrector.correct(nowS, stampS) - overrides.delayS();
        boolean ageKnown = corrector.isAgeKnown();
        if (recorded == null) {
            double[] kept = values.clone();
            enqueue(() -> forward(timeS, ageKnown, kept));
        } else {
            forward(timeS, ageKnown, values);
        }
        for (int i = 0; i < copies.size(); i++) {
            copies.get(i).push(timeS, values);
        }
    }

    synchronized void marker(double stampS, String[] texts) {
        double timeS = TimestampCorrector.correctMarker(clockS.getAsDouble(), stampS);
        Runnable save = () -> Objects.requireNonNull(recorded).pushMarker(timeS, texts);
        if (recorded == null) {
            enqueue(save);
        } else {
            save.run();
        }
        copies.forEach(copy -> copy.pushMarker(timeS, texts));
    }

    /**
     * Describes any change in timestamp correction since the last call, once it is steady. Only one thread may call
     * this.
     */
    Optional<String> timestampNotice() {
        long jumps = corrector.jumps();
        boolean shifting = corrector.isShifting();
        if (!corrector.isAgeKnown() || (jumps == loggedJumps && shifting == loggedShifting)) {
            return Optional.empty();
        }
        String cause = jumps > loggedJumps
                ? "have jumped (" + jumps + " so far), and "
                : shifting ? "are not on LSL's clock, and " : "";
        loggedJumps = jumps;
        loggedShifting = shifting;
        return Optional.of("the time stamps of '" + stream.name() + "' " + cause
                + (shifting
                        ? String.format(
                                Locale.ROOT,
                                "are aligned by arrival (%+.3f s). Any delay before arrival is unknown.",
                                corrector.shiftS())
                        : "are on LSL's clock again"));
    }

    private void enqueue(Runnable sample) {
        if (pending.size() == MAX_PENDING) {
            pending.remove();
        }
        pending.add(sample);
    }

    private void forward(double timeS, boolean ageKnown, double[] values) {
        // The sample is recorded first, so that in the file it precedes the decisions that used it.
        Objects.requireNonNull(recorded).push(timeS, values);
        for (int i = 0; i < bindings.size(); i++) {
            detector.offer(bindings.get(i), timeS, ageKnown ? clockS.getAsDouble() - timeS : Double.NaN, values);
        }
    }
}
