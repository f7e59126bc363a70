package dev.brace.model.training.evaluation;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import java.util.List;
import java.util.Locale;

/** How recordings are cut into folds. */
public enum FoldSplit {
    /** Each fold is an unbroken stretch, and all have equal numbers of events. */
    BLOCK,
    /** Each fold is the files of one folder. */
    PERSON;

    /** Splits by person if there are several people, and otherwise by block. */
    public static FoldSplit defaultFor(Dataset dataset) {
        return Fold.people(dataset, dataset.all()).size() > 1 ? PERSON : BLOCK;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<Fold> folds(Dataset dataset) {
        if (this == BLOCK) {
            return Fold.blocks(dataset, dataset.all(), Fold.BLOCKS);
        }
        if (defaultFor(dataset) != PERSON) {
            throw new BadInputException(
                    "all the files are in one folder, so they are one person's. Give each person a folder, or use --split block.");
        }
        return Fold.people(dataset, dataset.all());
    }
}
