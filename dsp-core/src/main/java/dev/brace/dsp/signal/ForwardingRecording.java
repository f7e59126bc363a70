package dev.brace.dsp.signal;

import java.util.List;

/**
 * Passes every call to another recording, so that a subclass overrides only what it changes. {@link #play} is not
 * passed on, because it must read a subclass's own {@link #samples}.
 */
public abstract class ForwardingRecording implements Recording {
    protected final Recording original;

    protected ForwardingRecording(Recording original) {
        this.original = original;
    }

    @Override
    public String name() {
        return original.name();
    }

    @Override
    public List<StreamSpec> streams() {
        return original.streams();
    }

    @Override
    public List<Marker> markers() {
        return original.markers();
    }

    @Override
    public List<String> warnings() {
        return original.warnings();
    }

    @Override
    public SampleCursor samples(int stream) {
        return original.samples(stream);
    }

    @Override
    public void close() {
        original.close();
    }
}
