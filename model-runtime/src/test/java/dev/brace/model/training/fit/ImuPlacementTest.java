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
    void equalAxesThatRotateFastAreOnALimb() {
        assertThat(ImuPlacement.of(EQUAL_ACCELERATION, new double[] {70, 50, 50}))
                .isEqualTo(ImuPlacement.UNALIGNED_ON_LIMB)
                .matches(ImuPlacement::isLimb);
    }

    @Test
    void equalAxesWithNoGyroscopeAreTakenForNeitherTheTrunkNorALimb() {
        ImuPlacement placement = ImuPlacement.of(EQUAL_ACCELERATION, new double[0]);
        assertThat(placement).isEqualTo(ImuPlacement.UNKNOWN);
        assertThat(placement.isLimb()).isFalse();
    }
}
