package dev.brace.dsp.scalp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Expected values are MNE 1.3's: _make_interpolation_matrix, and compute_current_source_density of an identity matrix
 * on a unit sphere.
 */
class SphericalSplineTest {
    private static final List<ScalpPosition> CAP = List.of(
            new ScalpPosition(0, 0, 1),
            new ScalpPosition(0.6, 0, 0.8),
            new ScalpPosition(-0.8, 0, 0.6),
            new ScalpPosition(0, 0.6, 0.8),
            new ScalpPosition(0, -1, 0),
            new ScalpPosition(0.48, -0.64, 0.6));

    @Test
    void interpolatesAsMneDoes() {
        assertThat(SphericalSpline.interpolation(CAP, List.of(new ScalpPosition(0.36, 0.48, 0.8)))[0])
                .containsExactly(
                        new double[] {-0.0480665, 0.6796796, -0.0964281, 0.6491926, 0.0790919, -0.2634695},
                        within(1e-6));
    }

    @Test
    void theLaplacianMatchesMneCurrentSourceDensity() {
        double[][] laplacian = SphericalSpline.laplacian(CAP);
        assertThat(laplacian[0])
                .containsExactly(
                        new double[] {6.8293744, -1.0048569, -1.9819008, -1.9467951, 0.1497637, -2.0455851},
                        within(1e-6));
        assertThat(laplacian[4])
                .containsExactly(
                        new double[] {3.3172680, -3.3263522, -2.1112303, -0.0557200, 1.4716822, 0.7043523},
                        within(1e-6));
    }
}
