package dev.brace.model.study.sway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.inference.trees.BoostedTrees;
import dev.brace.model.study.boost.OpenMpAssumption;
import dev.brace.model.training.settings.Progress;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class SwayCrossValidationTest {
    private final Random random = new Random(1);

    @Test
    void theHeldOutPersonIsNotTrainedOn() {
        OpenMpAssumption.assumeAvailable();
        // What holds for one is reversed in the other, so only a leak could do better than always being wrong.
        List<SwayEpoch> epochs = Stream.concat(epochs("a", 6), epochs("b", -6)).toList();
        SwayCrossValidation result =
                SwayCrossValidation.of(epochs, SwayMeasure.FROM_PLATE, GridSearch.QUICK, Progress.NONE);
        assertThat(result.auc()).isLessThan(0.1);
        assertThat(result.ranking()).startsWith(SwayMeasure.SHEAR);
    }

    @Test
    void changingTheHeldOutControlsChangesNoPredictionOfTheirN1s() {
        OpenMpAssumption.assumeAvailable();
        List<SwayEpoch> epochs =
                Stream.concat(epochs("a", 0.3), epochs("b", 0.3)).toList();
        List<Long> before = truePositivesOfB(epochs);
        epochs.stream()
                .filter(epoch -> epoch.person().equals("b") && !epoch.n1())
                .forEach(epoch -> epoch.values()[0] += 50);
        assertThat(truePositivesOfB(epochs)).isEqualTo(before).allMatch(count -> count > 0 && count < 15);
    }

    private static List<Long> truePositivesOfB(List<SwayEpoch> epochs) {
        return SwayCrossValidation.of(epochs, SwayMeasure.FROM_PLATE, GridSearch.QUICK, Progress.NONE)
                .forPerson("b")
                .folds()
                .stream()
                .map(fold -> fold.windows().truePositives())
                .toList();
    }

    @Test
    void thePublishedGridLearnsFromARareClass() {
        OpenMpAssumption.assumeAvailable();
        BoostedTrees trees =
                GridSearch.GOEL.trainPredictor(epochs("a", 6).toList()).trees();
        assertThat(GridSearch.evaluate(trees, epochs("b", 6).toList(), SwayMeasure.FROM_PLATE)
                        .recall())
                .isGreaterThan(0.9);
    }

    /** One epoch in ten has an N1, and its shear is shifted up. The others have it shifted down as far. */
    private Stream<SwayEpoch> epochs(String person, double shift) {
        return IntStream.range(0, 150)
                .mapToObj(i -> new SwayEpoch(person, i, i % 10 == 0, new double[] {
                    random.nextGaussian(),
                    random.nextGaussian(),
                    random.nextGaussian() + (i % 10 == 0 ? shift : -shift),
                    Double.NaN
                }));
    }
}
