package dev.brace.model.training.evaluation;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;

import java.util.List;
import java.util.Locale;

/** How recordings are cut into folds. */
public enum FoldSplit {
    /** Unbroken stretches with equal numbers of events. */
    BLOCK,
    /** The files of one folder. */
    PERSON;

    /** By person where there are several. */
    public static FoldSplit usual(Dataset corpus) {
        return Fold.people(corpus, corpus.all()).size() > 1 ? PERSON : BLOCK;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<Fold> folds(Dataset corpus) {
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
