package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Channel;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * What limits an input that is still deciding. The detector thread sets it without allocating, and other threads read
 * it.
 */
public final class InputLimitations {
    /**
     * The limitations in words.
     *
     * @param degraded whether the input cannot be relied on to find a slip
     * @param detail empty if nothing limits the input
     */
    public record Summary(boolean degraded, String detail) {
        public static final Summary NONE = new Summary(false, "");
    }

    private record Described(int revision, Summary summary) {}

    private final List<Channel> channels;
    private final boolean[] interpolated;
    private final boolean[] bridged;
    private final boolean[] swapped;
    private final boolean[] stuck;
    private final Set<DegradationCause> causes = EnumSet.noneOf(DegradationCause.class);
    private final AtomicInteger revision = new AtomicInteger();
    private volatile boolean miswired;
    private volatile double sensitivity = Double.NaN;
    private volatile Described described = new Described(0, Summary.NONE);

    public InputLimitations(List<Channel> channels) {
        this.channels = channels;
        interpolated = new boolean[channels.size()];
        bridged = new boolean[channels.size()];
        swapped = new boolean[channels.size()];
        stuck = new boolean[channels.size()];
    }

    /** Returns the estimated share of slips that the input would find now, or NaN if there is no estimate. */
    public double sensitivity() {
        return miswired ? Double.NaN : sensitivity;
    }

    /** Returns the labels of the electrodes that the input is doing without. */
    public List<String> badElectrodes() {
        return IntStream.range(0, interpolated.length)
                .filter(c -> interpolated[c])
                .mapToObj(c -> channels.get(c).label())
                .toList();
    }

    /** This method allocates only after a change. */
    public Summary summary() {
        Described known = described;
        int latest = revision.get();
        if (known.revision != latest) {
            known = new Described(latest, describe());
            described = known;
        }
        return known.summary;
    }

    /** Marks an input whose kind of alert missed too many of the calibration's events. */
    public void setWeakModel(boolean value) {
        set(DegradationCause.WEAK_MODEL, value);
    }

    void setInterpolated(int channel, boolean value) {
        mark(interpolated, channel, value);
    }

    void setWiring(int channel, boolean isBridged, boolean isSwapped) {
        mark(bridged, channel, isBridged);
        mark(swapped, channel, isSwapped);
    }

    void setStuck(int channel, boolean value) {
        mark(stuck, channel, value);
    }

    void setMiswired(boolean value) {
        boolean before = miswired;
        miswired = value;
        publish(before != value);
    }

    void setSensitivity(double share, boolean low) {
        sensitivity = causes.contains(DegradationCause.UNLOADED) ? 0 : share;
        set(DegradationCause.INSENSITIVE, low);
    }

    void set(DegradationCause cause, boolean value) {
        publish(value ? causes.add(cause) : causes.remove(cause));
    }

    private void mark(boolean[] marks, int channel, boolean value) {
        boolean before = marks[channel];
        marks[channel] = value;
        publish(before != value);
    }

    private void publish(boolean changed) {
        if (changed) {
            revision.incrementAndGet();
        }
    }

    private Summary describe() {
        List<String> parts = new ArrayList<>();
        causes.forEach(cause -> parts.add(cause.advice));
        addNames(parts, "no signal comes from ", stuck);
        if (miswired) {
            // No electrode is named, because the suspects change all the time.
            parts.add("many electrodes differ from the calibration, so check for bridges of gel, "
                    + "swapped connectors and a new artefact");
            return new Summary(true, String.join(", and ", parts));
        }
        boolean degraded = !parts.isEmpty();
        addNames(parts, "working without ", interpolated);
        addNames(parts, "gel or sweat seems to bridge ", bridged);
        addNames(parts, "the leads seem to be swapped between ", swapped);
        return new Summary(degraded, String.join(", and ", parts));
    }

    private void addNames(List<String> parts, String words, boolean[] marked) {
        String names = InputFault.names(channels, marked);
        if (!names.isEmpty()) {
            parts.add(words + names);
        }
    }
}
