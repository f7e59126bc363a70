package dev.brace.app.daemon.input;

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
 * A stream from its connecting to its loss. Its first samples wait until their takers are known, so that the detector
 * and the recording begin at the same one. Only that moment contends for the lock.
 */
final class StreamConnection implements LiveStream {
    /** Half the ring. */
    private static final int MAX_HELD = 2048;

    final OpenInlet tap;
    final StreamInfo stream;
    final StreamOverrides amendment;
    final TimestampCorrector aligner = new TimestampCorrector();

    private final DoubleSupplier clockS;
    private final DetectorThread detector;
    private final ArrayDeque<Runnable> held = new ArrayDeque<>();
    private List<StreamBinding> links = List.of();
    private @Nullable RecordedStream lane;
    private final List<RecordedStream> copies = new ArrayList<>();
    private long saidJumps;
    private boolean saidShifting;

    StreamConnection(
            OpenInlet tap, StreamInfo described, List<StreamOverrides> amendments, DoubleSupplier clockS, DetectorThread detector) {
        this.tap = tap;
        this.clockS = clockS;
        this.detector = detector;
        amendment = StreamOverrides.of(described, amendments);
        stream = amendment.applyTo(described);
    }

    @Override
    public StreamInfo info() {
        return stream;
    }

    @Override
    public boolean isOpen() {
        return tap.connection() == this;
    }

    @Override
    public synchronized void copyTo(RecordedStream copy) {
        copies.add(copy);
    }

    @Override
    public synchronized void stopCopying(RecordedStream copy) {
        copies.remove(copy);
    }

    synchronized boolean isRouted() {
        return lane != null;
    }

    /** Lets samples flow to all of these from the same sample on. An amplifier may carry both EEG and an IMU. */
    synchronized void route(List<StreamBinding> takers, RecordedStream recording) {
        links = takers;
        lane = recording;
        while (!held.isEmpty()) {
            held.remove().run();
        }
    }

    synchronized void sample(double stampS, double[] values) {
        double timeS = aligner.align(clockS.getAsDouble(), stampS) - amendment.delayS();
        boolean sure = aligner.isSure();
        if (lane == null) {
            double[] kept = values.clone();
            hold(() -> pass(timeS, sure, kept));
        } else {
            pass(timeS, sure, values);
        }
        for (int i = 0; i < copies.size(); i++) {
            copies.get(i).push(timeS, values);
        }
    }

    synchronized void marker(double stampS, String[] texts) {
        double timeS = TimestampCorrector.markerS(clockS.getAsDouble(), stampS);
        Runnable save = () -> Objects.requireNonNull(lane).mark(timeS, texts);
        if (lane == null) {
            hold(save);
        } else {
            save.run();
        }
        copies.forEach(copy -> copy.mark(timeS, texts));
    }

    /** What has happened to the stamps since this was last asked, once they have settled. For one thread. */
    Optional<String> news() {
        long jumps = aligner.jumps();
        boolean shifting = aligner.isShifting();
        if (!aligner.isSure() || (jumps == saidJumps && shifting == saidShifting)) {
            return Optional.empty();
        }
        String cause = jumps > saidJumps
                ? "have jumped (" + jumps + " so far), and "
                : shifting ? "are not on LSL's clock, and " : "";
        saidJumps = jumps;
        saidShifting = shifting;
        return Optional.of("the time stamps of '" + stream.name() + "' " + cause
                + (shifting
                        ? String.format(
                                Locale.ROOT,
                                "are aligned by arrival (%+.3f s). Any delay before arrival is unknown.",
                                aligner.shiftS())
                        : "are on LSL's clock again"));
    }

    private void hold(Runnable sample) {
        if (held.size() == MAX_HELD) {
            held.remove();
        }
        held.add(sample);
    }

    private void pass(double timeS, boolean sure, double[] values) {
        // First, so that in the file a sample precedes whatever was decided on it.
        Objects.requireNonNull(lane).push(timeS, values);
        for (int i = 0; i < links.size(); i++) {
            detector.offer(links.get(i), timeS, sure ? clockS.getAsDouble() - timeS : Double.NaN, values);
        }
    }
}
