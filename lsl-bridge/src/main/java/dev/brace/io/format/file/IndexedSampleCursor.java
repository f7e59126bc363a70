package dev.brace.io.format.file;

import dev.brace.dsp.signal.SampleCursor;


/** A cursor over a known number of samples, which a function reads in turn. */
public final class IndexedSampleCursor implements SampleCursor {
    /** Reads the next sample. */
    public interface Filler {
        /** Puts its values into the array, and gives its time in seconds. */
        double fill(long index, double[] values);
    }

    private final long samples;
    private final Filler filler;
    private final double[] values;
    private long index;
    private double timeS;

    public IndexedSampleCursor(long samples, int channels, Filler filler) {
        this.samples = samples;
        this.filler = filler;
        values = new double[channels];
    }

    @Override
    public boolean next() {
        if (index >= samples) {
            return false;
        }
        timeS = filler.fill(index++, values);
        return true;
    }

    @Override
    public double timeS() {
        return timeS;
    }

    @Override
    public double[] values() {
        return values;
    }
}
