package dev.brace.model.training.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FoldTest {
    private static final Dataset CORPUS = new Dataset(
            List.of(),
            List.of(),
            new double[] {10, 20, 30, 40, 120, 130, 220, 230},
            List.of(
                    new Dataset.Part("a/1.csv", 0, 100),
                    new Dataset.Part("b/1.csv", 110, 200),
                    new Dataset.Part("a/2.csv", 210, 300)));

    @Test
    void blocksShareOutTheEventsAndCoverAllTheTime() {
        List<Fold> folds = Fold.blocks(CORPUS, CORPUS.all(), 4);

        assertThat(folds)
                .allSatisfy(
                        fold -> assertThat(fold.spans().keep(CORPUS.onsetsS())).hasSize(2));
        assertThat(folds.stream().mapToDouble(fold -> fold.spans().seconds()).sum())
                .isEqualTo(280);
    }

    @Test
    void noWindowIsOnBothSidesOfACut() {
        for (Fold fold : Fold.blocks(CORPUS, CORPUS.all(), 4)) {
            assertThat(fold.rest(CORPUS.all())
                            .widened(0.2)
                            .within(fold.spans().widened(0.2))
                            .seconds())
                    .isZero();
        }
    }

    @Test
    void aFolderIsAPerson() {
        List<Fold> people = Fold.people(CORPUS, CORPUS.all());

        assertThat(people).extracting(Fold::name).containsExactly("a", "b");
        assertThat(people.get(0).rest(CORPUS.all()).keep(CORPUS.onsetsS())).containsExactly(120, 130);
    }
}
