package dev.brace.model.training;

/** Hears how far a long job has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
    Progress NONE = share -> {};

    /** Another share of the whole, between 0 and 1, is done. */
    void advance(double share);

    /** The progress of one of so many equal parts. */
    default Progress part(int parts) {
        return share -> advance(share / parts);
    }
}
