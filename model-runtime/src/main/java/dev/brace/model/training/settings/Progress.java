package dev.brace.model.training.settings;

/** Receives the progress of a long job. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
    Progress NONE = share -> {};

    /** Reports that a further share of the job, between 0 and 1, is done. */
    void advance(double share);

    /** Returns the progress of a part that is this share of the job. */
    default Progress part(double size) {
        return share -> advance(share * size);
    }
}
