package dev.brace.model.study.state;

/** Says how a fold's test segments are kept apart from its training segments. */
public enum FoldGrouping {
    /** Each person has their own classifiers, which are tested on each block of time in turn. */
    BLOCK,
    /** Each person is tested on classifiers trained on the other people (leave one person out). */
    PERSON
}
