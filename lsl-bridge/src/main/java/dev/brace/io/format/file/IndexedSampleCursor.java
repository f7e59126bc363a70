package dev.brace.io.format.file;

import dev.brace.dsp.signal.SampleCursor;

/** Iterates over a known number of samples, which a function reads in order. */
public final class IndexedSampleCursor implements SampleCursor {
    /** Reads the next sample. */
    public interface SampleReader {
        /** Puts the sample's values into the array, and returns its time in seconds. */
        double read(long index, double[] values);
    }

    private final long sampleCount;
    private final SampleReader reader;
    private final double[] values;
    private long index;
    private double timeS;

    public IndexedSampleCursor(long sampleCount, int channels, SampleReader reader) {
        this.sampleCount = sampleCount;
        this.reader = reader;
        values = new double[channels];
    }

    @Override
    public boolean next() {
        if (index >= sampleCount) {
            return false;
        }
        timeS = reader.read(index++, values);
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
