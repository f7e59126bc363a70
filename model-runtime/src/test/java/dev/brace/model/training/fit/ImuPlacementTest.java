package dev.brace.model.training.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ImuPlacementTest {
    private static final double[] EQUAL_ACCELERATION = {1.5, 2.5, 2};

    @Test
    void oneAxisThatRotatesFarMoreThanAnotherIsAlignedOnALeg() {
        assertThat(ImuPlacement.of(EQUAL_ACCELERATION, new double[] {10, 50, 20}))
                .isEqualTo(ImuPlacement.ALIGNED_ON_LEG);
    }

    @Test
    void equalAxesThatRotateSlowlyAreOnTheTrunk() {
        assertThat(ImuPlacement.of(EQUAL_ACCELERATION, new double[] {20, 30, 25}))
                .isEqualTo(ImuPlacement.TRUNK);
    }

    @Test
    void equalAxesThatRotateFastOrHaveNoGyroscopeAreNotTakenForTheTrunk() {
        assertThat(ImuPlacement.of(EQUAL_ACCELERATION, new double[] {70, 50, 50}))
                .isEqualTo(ImuPlacement.OTHER);
        assertThat(ImuPlacement.of(EQUAL_ACCELERATION, new double[0])).isEqualTo(ImuPlacement.OTHER);
    }
}
