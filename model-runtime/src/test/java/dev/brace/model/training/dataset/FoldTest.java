package dev.brace.model.training.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FoldTest {
    private static final Dataset DATASET = new Dataset(
            List.of(),
            List.of(),
            new double[] {10, 20, 30, 40, 120, 130, 220, 230},
            new double[0],
            List.of(
                    new Dataset.FileSpan("a/1.csv", 0, 100),
                    new Dataset.FileSpan("b/1.csv", 110, 200),
                    new Dataset.FileSpan("a/2.csv", 210, 300)));

    @Test
    void blocksShareOutTheEventsAndCoverAllTheTime() {
        List<Fold> folds = Fold.blocks(DATASET, DATASET.all(), 4);

        assertThat(folds)
                .allSatisfy(fold ->
                        assertThat(fold.spans().filter(DATASET.onsetsS())).hasSize(2));
        assertThat(folds.stream().mapToDouble(fold -> fold.spans().seconds()).sum())
                .isEqualTo(280);
    }

    @Test
    void noWindowIsOnBothSidesOfACut() {
        for (Fold fold : Fold.blocks(DATASET, DATASET.all(), 4)) {
            assertThat(fold.trainingSpans(DATASET.all())
                            .widened(0.2)
                            .intersect(fold.spans().widened(0.2))
                            .seconds())
                    .isZero();
        }
    }

    @Test
    void aFolderIsAPerson() {
        List<Fold> people = Fold.people(DATASET, DATASET.all());

        assertThat(people).extracting(Fold::name).containsExactly("a", "b");
        assertThat(people.get(0).trainingSpans(DATASET.all()).filter(DATASET.onsetsS()))
                .containsExactly(120, 130);
    }
}
