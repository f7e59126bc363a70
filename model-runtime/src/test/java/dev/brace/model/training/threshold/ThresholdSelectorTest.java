package dev.brace.model.training.threshold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Thresholds;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The scores are ten minutes of a flat baseline with spikes of known heights, so the right thresholds can be counted.
 */
class ThresholdSelectorTest {
    private static final int STEPS = 10 * 60 * 100;
    private static final double[] ONSETS_S =
            IntStream.range(0, 40).mapToDouble(i -> 5 + 15 * i).toArray();

    @Test
    void aClearSignalGetsAThresholdThatFindsEveryEventAndNoFalseAlert() {
        assertThat(alone(Sensor.IMU, scores(12, 20, i -> 2), 0.5)).isBetween(2.5f, 11.5f);
    }

    /**
     * The 40 spikes are 0.5, 1, and so on up to 20 high, and every event is worth more than a false alert. A count c
     * leaves one trial in twenty over a budget of n if c + 1.645 sqrt(c) = n. That gives 2.4, 5.98 and 13.9 for n of 5,
     * 10 and 20.
     */
    @ParameterizedTest
    @CsvSource({"IMU,0.5,2,2", "IMU,1,5,6", "IMU,2,13,14", "EEG,2,1,14"})
    void aWeakSignalSpendsTheBudgetLessItsSafetyMargin(Sensor sensor, double perMin, long least, long most) {
        float[] values = scores(0, 40, i -> 0.5 * (i + 1)).values();
        for (int i = 0; i < ONSETS_S.length; i++) {
            values[(int) (100 * ONSETS_S[i]) + 15] = 0.5f * (i + 1) + 3;
        }
        float threshold = alone(sensor, series(values), perMin);
        assertThat(IntStream.rangeClosed(1, 40)
                        .filter(i -> 0.5 * i >= threshold)
                        .count())
                .isBetween(least, most);
    }

    /**
     * The spikes are the 40 highest of an exponential distribution with a mean of 1, so the highest is ln(80), or 4.4.
     * A quarter of the budget is 0.025 false alerts in ten minutes, which that distribution reaches at ln(1600), or
     * 7.4.
     */
    @Test
    void aCalibrationThatIsTooShortForOneFalseAlertExtrapolatesItsPeaks() {
        assertThat(alone(Sensor.IMU, scores(7, 40, i -> Math.log(40 / (i + 0.5))), 0.01))
                .isCloseTo(7.4f, within(0.3f));
    }

    @Test
    void aStrongN1GetsAThresholdAtLeastHalfWayFromTheBackgroundToTheEvents() {
        assertThat(alone(Sensor.EEG, scores(40, 20, i -> 2), 0.5)).isBetween(21f, 39f);
    }

    @Test
    void scoresInTheSecondAfterAnEventAreNotFalseAlerts() {
        float[] values = scores(8, 0, i -> 0).values();
        Arrays.stream(ONSETS_S).forEach(onsetS -> values[(int) (100 * onsetS) + 80] = 30);
        assertThat(alone(Sensor.EEG, series(values), 0.5)).isLessThan(8);
    }

    /** Either sensor's four knocks fit the budget of ten false alerts less its margin, but all eight do not. */
    @Test
    void twoBodySensorsShareOneBudget() {
        ScoreSeries knocked = scores(10, 4, i -> 15);
        List<Thresholds> cases = select(List.of(Sensor.FORCE, Sensor.IMU), List.of(knocked, knocked), 1);
        float[] both = cases.get(2).byInput();
        assertThat(cases.get(0).byInput()[0]).isLessThan(10);
        assertThat(Math.max(both[0], both[1])).isGreaterThan(14.5f);
    }

    /** Seven false alerts are too many. Avoiding the plate's two costs four events, and the IMU's costs all. */
    @Test
    void theSensorThatLosesLeastGivesWayEvenIfTheOtherIsNoisier() {
        float[] force = scores(10, 2, i -> 5).values();
        Arrays.stream(ONSETS_S, 0, 4).forEach(onsetS -> force[(int) (100 * onsetS) + 15] = 3);
        float[] both = select(List.of(Sensor.FORCE, Sensor.IMU), List.of(series(force), scores(10, 5, i -> 15)), 1)
                .get(2)
                .byInput();
        assertThat(both[0]).isBetween(4.5f, 9f);
        assertThat(both[1]).isLessThan(10);
    }

    /** Twenty knocks are two a minute, which only the budget for unconfirmed alerts allows. */
    @Test
    void anEegLetsTheBodySensorAlertOnKnocksAndNeedsLessAfterItsAlert() {
        ScoreSeries imu = scores(10, 20, i -> 12);
        ScoreSeries eeg = scores(4, 20, i -> 5);
        Thresholds both =
                select(List.of(Sensor.EEG, Sensor.IMU), List.of(eeg, imu), 0.5).get(2);
        assertThat(alone(Sensor.IMU, imu, 0.5)).isGreaterThan(12);
        assertThat(both.byInput()[1]).isLessThan(10);
        assertThat(both.byInput()[0]).isGreaterThan(5);
        assertThat(both.afterPerturbation()).isLessThan(4);
    }

    /** The shams score 1 to 20. A budget of 0.5 against 3 knocks a minute lets at most a sixth of them through. */
    @Test
    void theThresholdAfterAPerturbationRejectsMostShams() {
        double[] shamsS =
                Arrays.stream(ONSETS_S, 0, 20).map(onsetS -> onsetS + 6.9).toArray();
        List<ScoreSeries> scores = List.of(scores(15.5f, 20, i -> i + 1), scores(10, 0, i -> 0));
        List<Sensor> sensors = List.of(Sensor.EEG, Sensor.IMU);
        assertThat(select(sensors, scores, 0.5).get(2).afterPerturbation()).isLessThan(15.5f);
        assertThat(new ThresholdSelector(
                                sensors, scores, ONSETS_S, shamsS, TimeSpans.of(0, 1e9), FalseAlertBudget.of(0.5))
                        .cases()
                        .get(2)
                        .afterPerturbation())
                .isBetween(17f, 20f);
    }

    @Test
    void losingTheEegDoesNotRaiseTheBodySensorsThreshold() {
        List<Thresholds> cases =
                select(List.of(Sensor.EEG, Sensor.IMU), List.of(scores(4, 20, i -> 5), scores(10, 20, i -> 12)), 0.5);
        assertThat(cases.get(1).byInput()[1])
                .isLessThanOrEqualTo(cases.get(2).byInput()[1])
                .isLessThan(10);
    }

    /** One sensor's score crosses once. The other's crosses again 0.7 s after the onset, as at a recovery step. */
    @Test
    void eachBodySensorsRefractoryPeriodOutlastsItsOwnEvents() {
        float[] twice = scores(10, 0, i -> 0).values();
        Arrays.stream(ONSETS_S).forEach(onsetS -> twice[(int) (100 * onsetS) + 70] = 10);
        assertThat(select(List.of(Sensor.IMU, Sensor.FORCE), List.of(scores(10, 0, i -> 0), series(twice)), 0.5)
                        .get(2)
                        .refractoryS())
                .containsExactly(new float[] {0.5f, 0.75f}, within(1e-3f));
    }

    @Test
    void aShortWalkWithNoOddStepDoesNotGiveALowThreshold() {
        assertThat(withPlantedEvents(60, 0.5)).isBetween(5f, 15f);
        assertThat(withPlantedEvents(60, 0.05) - withPlantedEvents(60, 0.5))
                .isCloseTo((float) Math.log(10), within(1e-3f));
    }

    @Test
    void aNetworkWhoseScoresLevelOffStillFindsItsEvents() {
        assertThat(withPlantedEvents(6, 0.5)).isLessThan(3);
    }

    /** The recording ends before the last ten events, so those are planted. Its baseline never scores over -10. */
    private static float withPlantedEvents(float eventScore, double perMin) {
        return new ThresholdSelector(
                        List.of(Sensor.IMU),
                        List.of(scores(eventScore, 0, i -> 0)),
                        ONSETS_S,
                        new double[0],
                        TimeSpans.of(0, 450),
                        FalseAlertBudget.of(perMin))
                .cases()
                .get(0)
                .byInput()[0];
    }

    private static float alone(Sensor sensor, ScoreSeries scores, double perMin) {
        return select(List.of(sensor), List.of(scores), perMin).get(0).byInput()[0];
    }

    private static List<Thresholds> select(List<Sensor> sensors, List<ScoreSeries> scores, double perMin) {
        return new ThresholdSelector(
                        sensors, scores, ONSETS_S, new double[0], TimeSpans.of(0, 1e9), FalseAlertBudget.of(perMin))
                .cases();
    }

    /** Each event scores 150 ms after its onset, and each spike comes between two events. */
    private static ScoreSeries scores(float event, int spikes, IntToDoubleFunction height) {
        float[] values = new float[STEPS];
        Arrays.fill(values, -10);
        Arrays.stream(ONSETS_S).forEach(onsetS -> values[(int) (100 * onsetS) + 15] = event);
        for (int i = 0; i < spikes; i++) {
            values[(int) (100 * ONSETS_S[i]) + 700] = (float) height.applyAsDouble(i);
        }
        return series(values);
    }

    private static ScoreSeries series(float[] values) {
        return new ScoreSeries(
                IntStream.range(0, STEPS).mapToDouble(i -> i / 100.0).toArray(), values);
    }
}
