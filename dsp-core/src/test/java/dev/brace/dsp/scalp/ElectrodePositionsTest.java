package dev.brace.dsp.scalp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElectrodePositionsTest {
    /**
     * The expected values are unit vectors of {@code mne.channels.make_standard_montage("easycap-M1")}, whose outer
     * ring lies 2 degrees lower.
     */
    @ParameterizedTest
    @CsvSource({
        "Cz, 0, 0, 1",
        "Fz, 0, 0.719, 0.695",
        "Fp1, -0.309, 0.950, -0.035",
        "F3, -0.545, 0.673, 0.500",
        "F8, 0.809, 0.587, -0.035",
        "FC2, 0.375, 0.375, 0.848",
        "EEG C3-Ref, -0.719, 0, 0.695",
        "T3, -0.999, 0, -0.035",
        "CP5, -0.888, -0.341, 0.309",
        "p4.., 0.545, -0.673, 0.500",
        "PO7, -0.587, -0.809, -0.035",
        "O2, 0.309, -0.950, -0.035",
        "Oz, 0, -0.999, -0.035",
        "TP10, 0.862, -0.280, -0.423",
        "Iz, 0, -0.906, -0.423"
    })
    void liesWithinFourDegreesOfAPublishedCap(String label, double x, double y, double z) {
        double cosine = ElectrodePositions.of(label).orElseThrow().dot(new ScalpPosition(x, y, z))
                / Math.sqrt(x * x + y * y + z * z);
        assertThat(cosine).isBetween(Math.cos(Math.toRadians(4)), 1 + 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Ch1", "Counter", "acc_z", "Fx1"})
    void otherLabelsHaveNoPosition(String label) {
        assertThat(ElectrodePositions.of(label)).isEmpty();
    }

    @Test
    void theProjectionPutsTheOuterRingOnTheUnitCircle() {
        assertThat(ElectrodePositions.of("T8").orElseThrow().project())
                .containsExactly(new double[] {1, 0}, within(1e-9));
        assertThat(ElectrodePositions.of("Fz").orElseThrow().project())
                .containsExactly(new double[] {0, 0.5}, within(1e-9));
    }
}
