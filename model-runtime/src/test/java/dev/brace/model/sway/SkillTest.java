package dev.brace.model.sway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.model.boost.OpenMp;
import dev.brace.model.boost.Trees;
import dev.brace.model.training.Progress;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class SkillTest {
    private final Random random = new Random(1);

    @Test
    void thePersonWhoIsLeftOutTeachesNothing() {
        OpenMp.assume();
        // What holds for one is reversed in the other, so only a leak could do better than always being wrong.
        List<Epoch> epochs = Stream.concat(epochs("a", 6), epochs("b", -6)).toList();
        Skill skill = Skill.of(epochs, Measure.OF_THE_PLATE, Search.QUICK, Progress.NONE);
        assertThat(skill.auc()).isLessThan(0.1);
        assertThat(skill.ranking()).startsWith(Measure.SHEAR);
    }

    @Test
    void thePublishedGridLearnsFromARareClass() {
        OpenMp.assume();
        Trees trees = Predictor.train(epochs("a", 6).toList(), Search.GOEL).trees();
        assertThat(Search.grade(trees, epochs("b", 6).toList(), Measure.OF_THE_PLATE)
                        .recall())
                .isGreaterThan(0.9);
    }

    /** One in ten is an N1, with its shear so far up; the others have it as far down. */
    private Stream<Epoch> epochs(String person, double shift) {
        return IntStream.range(0, 150)
                .mapToObj(i -> new Epoch(person, i, i % 10 == 0, new double[] {
                    random.nextGaussian(),
                    random.nextGaussian(),
                    random.nextGaussian() + (i % 10 == 0 ? shift : -shift),
                    Double.NaN
                }));
    }
}
