package dev.brace.model.study.sway;

import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.detector.rule.SwayPredictor;
import dev.brace.model.inference.trees.BoostedTrees;
import dev.brace.model.study.boost.OpenMpAssumption;
import dev.brace.model.training.settings.Progress;

import static org.assertj.core.api.Assertions.assertThat;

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
    void thePersonWhoIsLeftOutTeachesNothing() {
        OpenMpAssumption.assume();
        // What holds for one is reversed in the other, so only a leak could do better than always being wrong.
        List<SwayEpoch> epochs = Stream.concat(epochs("a", 6), epochs("b", -6)).toList();
        SwayCrossValidation skill = SwayCrossValidation.of(epochs, SwayMeasure.OF_THE_PLATE, GridSearch.QUICK, Progress.NONE);
        assertThat(skill.auc()).isLessThan(0.1);
        assertThat(skill.ranking()).startsWith(SwayMeasure.SHEAR);
    }

    @Test
    void thePublishedGridLearnsFromARareClass() {
        OpenMpAssumption.assume();
        BoostedTrees trees = SwayPredictor.train(epochs("a", 6).toList(), GridSearch.GOEL).trees();
        assertThat(GridSearch.grade(trees, epochs("b", 6).toList(), SwayMeasure.OF_THE_PLATE)
                        .recall())
                .isGreaterThan(0.9);
    }

    /** One in ten is an N1, with its shear so far up; the others have it as far down. */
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
