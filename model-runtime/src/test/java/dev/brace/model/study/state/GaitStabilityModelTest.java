package dev.brace.model.study.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.dsp.features.FeatureSet;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Segment;
import dev.brace.model.detector.rule.GaitStabilityModel;
import dev.brace.model.study.boost.OpenMpAssumption;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class GaitStabilityModelTest {
    private static final List<String> CLASSES = List.of("normal", "stroop", "shifts");

    /** Simulates noise on two channels. In the classes after the first, Cz also has a rhythm of 20 or 6 Hz. */
    private static Segment cycle(int label, Random random) {
        double[][] points = new double[2][100];
        double hz = List.of(0, 20, 6).get(label);
        Arrays.setAll(points[0], i -> random.nextGaussian());
        Arrays.setAll(points[1], i -> random.nextGaussian() + 3 * Math.sin(2 * Math.PI * hz * i / 100));
        return new Segment(0, 1, 100, points);
    }

    /** Trains the model that was saved as the fixture version-1.model. */
    static GaitStabilityModel trained() {
        Random random = new Random(1);
        FeatureExtractor features = new FeatureExtractor(EnumSet.allOf(FeatureSet.class), 4);
        List<LabelledSegment> cycles = IntStream.range(0, 60)
                .mapToObj(i -> new LabelledSegment(
                        "walk", "ann", i % 3, i, i + 1, features.extract(cycle(i % 3, random)), new float[0][]))
                .toList();
        CrossValidation plan =
                new CrossValidation(CLASSES, List.of(), new FoldSplitter(FoldGrouping.BLOCK, 5), 6, 1, 1);
        return plan.fitGaitModel(cycles, List.of("Fz", "Cz"), features, CLASSES.subList(1, 3));
    }

    private static void assertClassifiesNewCycles(GaitStabilityModel model) {
        Random random = new Random(2);
        assertThat(model.channels()).containsExactly("Fz", "Cz");
        assertThat(model.instability(cycle(0, random))).isBetween(0.0, 0.2);
        assertThat(model.instability(cycle(1, random))).isBetween(0.8, 1.0);
        assertThat(model.instability(cycle(2, random))).isBetween(0.8, 1.0);
    }

    @Test
    void aSavedModelReadsBackUnchangedAndAnEditedFileIsRefused(@TempDir Path folder) throws IOException {
        OpenMpAssumption.assumeAvailable();
        Path file = folder.resolve("gait.model");
        GaitStabilityModel model = trained();
        model.write(file);
        assertClassifiesNewCycles(GaitStabilityModel.read(file));
        assertThat(GaitStabilityModel.read(file).instability(cycle(1, new Random(3))))
                .isEqualTo(model.instability(cycle(1, new Random(3))));

        Files.writeString(file, Files.readString(file).replace("Cz", "Pz"));
        assertThatThrownBy(() -> GaitStabilityModel.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("checksum");
    }

    @Test
    void aModelOfTheFirstFormatStillOpens() throws URISyntaxException {
        assertClassifiesNewCycles(GaitStabilityModel.read(Path.of(
                GaitStabilityModelTest.class.getResource("version-1.model").toURI())));
    }
}
