package dev.brace.model.evaluation;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.corpus.Corpus;
import dev.brace.model.corpus.Fold;
import java.util.List;
import java.util.Locale;

/** How recordings are cut into folds. */
public enum Split {
    /** Unbroken stretches with equal numbers of events. */
    BLOCK,
    /** The files of one folder. */
    PERSON;

    /** By person where there are several. */
    public static Split usual(Corpus corpus) {
        return Fold.people(corpus, corpus.all()).size() > 1 ? PERSON : BLOCK;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<Fold> folds(Corpus corpus) {
        if (this == BLOCK) {
            return Fold.blocks(corpus, corpus.all(), Fold.BLOCKS);
        }
        if (usual(corpus) != PERSON) {
            throw new BadInputException(
                    "all the files are in one folder, so they are one person's. Give each person a folder, or use --split block.");
        }
        return Fold.people(corpus, corpus.all());
    }
}
