package dev.brace.model.training.settings;

/** Hears how far a long job has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
    Progress NONE = share -> {};

    /** Another share of the whole, between 0 and 1, is done. */
    void advance(double share);

    /** The progress of a part that is this share of the whole. */
    default Progress part(double size) {
        return share -> advance(share * size);
    }
}
