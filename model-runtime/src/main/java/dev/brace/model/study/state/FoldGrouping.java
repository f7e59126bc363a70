package dev.brace.model.study.state;

/** What keeps a fold's test segments apart from those that it trains on. */
public enum FoldGrouping {
    /** Each person has classifiers of their own, tested on each stretch of time in turn. */
    BLOCK,
    /** Each person is tested on classifiers that learnt from the others. */
    PERSON
}
