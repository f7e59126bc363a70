package dev.brace.model.training.fit;

import java.util.Random;

/** Draws training windows of one kind. */
interface WindowSource {
    /** Fills one slot of a batch. */
    void draw(float[] windows, int slot);

    /** Draws from the event windows as they were recorded or planted. */
    static WindowSource events(LabelledWindows labelled, Random random) {
        return of(labelled, labelled.events(), random);
    }

    static WindowSource baseline(LabelledWindows labelled, Random random) {
        return of(labelled, labelled.baseline(), random);
    }

    private static WindowSource of(LabelledWindows labelled, int[] steps, Random random) {
        return (windows, slot) -> labelled.copy(steps[random.nextInt(steps.length)], windows, slot);
    }

    /** Draws this share of the windows from another source. */
    default WindowSource mixedWith(WindowSource other, double share, Random random) {
        return (windows, slot) -> (random.nextDouble() < share ? other : this).draw(windows, slot);
    }
}
