package dev.brace.io.format.file;

import dev.brace.dsp.signal.SampleCursor;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Tells a trigger that was wired to an analog input from a channel of codes, and finds its pulses. Its noise changes
 * the value at nearly every sample, so a pulse begins above one level and ends only below a lower one.
 */
public final class AnalogTrigger {
    private static final String LABEL = "1";
    private static final int MIN_CHANGES = 20;
    private static final int BINS = 1000;
    private static final double ON_LEVEL = 0.48;
    private static final double OFF_LEVEL = 0.25;
    /** Noise alone spans up to ten times the width of its densest 40 %. */
    private static final double MIN_RANGE_OVER_NOISE = 12;

    private static final double DENSEST_SHARE = 0.4;
    /** A line that is high for longer than this share of the time rests high, and its pulses go down. */
    private static final double RESTING_SHARE = 0.8;

    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double last = Double.NaN;
    private double lastStep;
    private double totalStep;
    private double minStep = Double.POSITIVE_INFINITY;
    private long count;
    private long changes;
    private long slopes;

    /** Adds a marker for each pulse of an analog channel, or else for each change to a code other than 0. */
    public static void addMarkers(Supplier<SampleCursor> samples, int channel, RecordingBuilder contents) {
        AnalogTrigger trigger = new AnalogTrigger();
        for (SampleCursor cursor = samples.get(); cursor.next(); ) {
            trigger.add(cursor.values()[channel]);
        }
        if (trigger.isAnalog()) {
            trigger.addPulses(samples, channel, contents);
            return;
        }
        double last = Double.NaN;
        for (SampleCursor cursor = samples.get(); cursor.next(); ) {
            double code = Math.rint(cursor.values()[channel]);
            if (Math.abs(code) > 0 && Math.abs(code - last) > 0) {
                contents.addMarker(cursor.timeS(), NumberText.format(code));
            }
            last = Double.isNaN(code) ? last : code;
        }
    }

    /** Takes the channel's next value. */
    public void add(double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        double step = count++ == 0 ? 0 : Math.abs(value - last);
        if (step > 0) {
            changes++;
            totalStep += step;
            minStep = Math.min(minStep, step);
            slopes += lastStep > 0 && last % 1 != 0 && value != 0 ? 1 : 0;
        }
        min = Math.min(min, value);
        max = Math.max(max, value);
        last = value;
        lastStep = step;
    }

    /** Codes change seldom and by much. A voltage changes often and by little, or passes through fractions. */
    public boolean isAnalog() {
        boolean restless = changes >= MIN_CHANGES && changes > count / 20 && totalStep / changes < (max - min) / 4;
        return restless || (slopes > 1 && slopes >= changes / 4);
    }

    /** Adds a marker at the start of each pulse. The samples must be those that {@link #add} was given. */
    public void addPulses(Supplier<SampleCursor> samples, int channel, RecordingBuilder contents) {
        long[] histogram = new long[BINS + 1];
        for (SampleCursor cursor = samples.get(); cursor.next(); ) {
            double bin = bin(cursor.values()[channel]);
            if (Double.isFinite(bin)) {
                histogram[(int) bin]++;
            }
        }
        boolean flickers = changes > count / 20 && max - min < MIN_RANGE_OVER_NOISE * minStep;
        if (flickers || MIN_RANGE_OVER_NOISE * densestWidth(histogram) > BINS) {
            contents.warn("a trigger channel holds only noise, and gave no markers. Check its cable.");
            return;
        }
        boolean restsHigh = Arrays.stream(histogram, BINS / 2, BINS + 1).sum() > RESTING_SHARE * count;
        double low = medianBin(histogram, 0, BINS / 2);
        double high = medianBin(histogram, BINS / 2, BINS + 1);
        // A pulse that was under way at the first sample has no known start.
        boolean on = true;
        for (SampleCursor cursor = samples.get(); cursor.next(); ) {
            double bin = bin(cursor.values()[channel]);
            double level = (restsHigh ? high - bin : bin - low) / (high - low);
            if (!on && level > ON_LEVEL) {
                contents.addMarker(cursor.timeS(), LABEL);
            }
            on = level > ON_LEVEL || (on && !(level < OFF_LEVEL));
        }
    }

    private double bin(double value) {
        return BINS * ((value - min) / (max - min));
    }

    private static int medianBin(long[] histogram, int from, int to) {
        int bin = from;
        for (long left = Arrays.stream(histogram, from, to).sum() / 2; left >= histogram[bin] && bin < to - 1; bin++) {
            left -= histogram[bin];
        }
        return bin;
    }

    private int densestWidth(long[] histogram) {
        int narrowest = BINS;
        long inside = 0;
        for (int low = 0, high = 0; high < histogram.length; high++) {
            for (inside += histogram[high]; inside >= DENSEST_SHARE * count; inside -= histogram[low++]) {
                narrowest = Math.min(narrowest, high - low);
            }
        }
        return narrowest;
    }
}
