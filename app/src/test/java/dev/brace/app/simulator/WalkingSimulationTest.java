package dev.brace.app.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WalkingSimulationTest {
    private static final int FP1 = 0;
    private static final int CZ = 7;
    private static final int OZ = 15;

    @Test
    void anAlternatingWalkMarksEachBoutAndBeginsAsTheStableOne() {
        SimulationSettings stable =
                SimulationSettings.of(1, 10).withSlipsEvery(100, 100).withKnocks(0);
        WalkingSimulation alternating =
                new WalkingSimulation(stable.withBouts(SimulationSettings.Bouts.alternating(4)));
        assertThat(alternating.markers())
                .containsExactly(new Marker(0, "stable"), new Marker(4, "unstable"), new Marker(8, "stable"));
        double[] same = Signal.read(new WalkingSimulation(stable), Sensor.EEG).values()[0];
        assertThat(Arrays.mismatch(Signal.read(alternating, Sensor.EEG).values()[0], same))
                .isEqualTo(4 * 500);
    }

    @Test
    void theSameSettingsGiveTheSameSamplesAndAnotherSeedOthers() {
        for (int stream = 0; stream < 3; stream++) {
            double[] first = channelValues(SimulationSettings.of(1, 3), stream, 0);
            assertThat(channelValues(SimulationSettings.of(1, 3), stream, 0)).isEqualTo(first);
            assertThat(channelValues(SimulationSettings.of(2, 3), stream, 0)).isNotEqualTo(first);
            assertThat(channelValues(SimulationSettings.of(1, 3).withPerson(2), stream, 0))
                    .isNotEqualTo(first);
        }
    }

    @Test
    void theLongestWalkStartsWithTheSameMarkersAsAShortOne() {
        List<Marker> minute = new WalkingSimulation(SimulationSettings.of(3, 60)).markers();
        assertThat(new WalkingSimulation(SimulationSettings.of(3, SimulationSettings.MAX_DURATION_S)).markers())
                .startsWith(minute.toArray(Marker[]::new));
    }

    @Property(tries = 30, seed = "1")
    void slipsKeepTheirIntervalsAndKeyPressesFollowThem(@ForAll long seed, @ForAll long person) {
        SimulationSettings settings = SimulationSettings.of(seed, 600).withPerson(person);
        double[] slips = markerTimesS(settings, WalkingSimulation.SLIP);
        double[] keys = markerTimesS(settings, WalkingSimulation.KEY_PRESS);
        assertThat(slips[0]).isBetween(8.0, 14.2);
        for (int i = 1; i < slips.length; i++) {
            assertThat(slips[i] - slips[i - 1]).isBetween(8.0, 14.2);
            assertThat(keys[i] - slips[i]).isBetween(0.25, 0.6);
        }
        assertThat(markerTimesS(settings, WalkingSimulation.KNOCK).length).isBetween(5, 17);
        assertThat(new WalkingSimulation(settings).markers())
                .isSortedAccordingTo(Comparator.comparingDouble(Marker::timeS));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64})
    void everyCapHasDistinctStandardLabelsAndEverySensorIsRecognised(int count) {
        List<StreamSpec> streams =
                new WalkingSimulation(SimulationSettings.of(1, 1).withEeg(250, count)).streams();
        assertThat(streams.get(0).channels().stream().map(Channel::label))
                .hasSize(count)
                .doesNotHaveDuplicates()
                .allMatch(Labels::isElectrode);
        assertThat(streams.get(1).channelsOf(Sensor.FORCE)).hasSize(2);
        assertThat(streams.get(2).channelsOf(Sensor.IMU)).hasSize(6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {128, 1000})
    void theBackgroundAtCzIsAboutTenMicrovoltsAtAnyRate(double rateHz) {
        SimulationSettings settings =
                SimulationSettings.of(1, 120).withEeg(rateHz, 16).withN1(0, 150);
        assertThat(Measurements.sd(channelValues(settings, 0, CZ))).isBetween(8.5, 13.0);
        assertThat(Measurements.sd(channelValues(settings, 0, FP1)))
                .as("blinks")
                .isGreaterThan(16);
    }

    @Test
    void theAverageAfterSlipsHasTheChosenN1AtCzButNotAtOz() {
        SimulationSettings settings = SimulationSettings.of(1, 600)
                .withEeg(200, 16)
                .withSlipsEvery(3, 5)
                .withN1(30, 170);
        double[] cz = averageAfterMarkers(settings, 0, CZ, WalkingSimulation.SLIP);
        int peak = IntStream.range(0, cz.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> cz[i]))
                .orElseThrow();
        assertThat(peak * 5).isBetween(160, 180);
        assertThat(cz[peak]).isBetween(-34.0, -22.0);
        assertThat(averageAfterMarkers(settings, 0, OZ, WalkingSimulation.SLIP)[peak])
                .isBetween(-7.0, 7.0);
    }

    @Test
    void aKnockShakesTheImuAsASlipDoesButEvokesNothing() {
        SimulationSettings settings =
                SimulationSettings.of(1, 600).withEeg(200, 16).withKnocks(10);
        assertThat(Arrays.stream(averageAfterMarkers(settings, 2, 0, WalkingSimulation.KNOCK))
                        .max()
                        .orElseThrow())
                .isGreaterThan(14);
        assertThat(Arrays.stream(averageAfterMarkers(settings, 2, 0, WalkingSimulation.SLIP))
                        .max()
                        .orElseThrow())
                .isGreaterThan(14);
        assertThat(Arrays.stream(averageAfterMarkers(settings, 0, CZ, WalkingSimulation.KNOCK))
                        .min()
                        .orElseThrow())
                .isGreaterThan(-6);
        assertThat(markerTimesS(settings.withKnocks(0), WalkingSimulation.KNOCK))
                .isEmpty();
    }

    @Test
    void slipsComeAtRightHeelStrikeAndTheBeltsCarryTheBodyWeight() {
        SimulationSettings settings = SimulationSettings.of(1, 60);
        double[] right = channelValues(settings, 1, 1);
        for (double slipS : markerTimesS(settings, WalkingSimulation.SLIP)) {
            assertThat(right[(int) (slipS * 100) - 2]).isLessThan(15);
            assertThat(right[(int) (slipS * 100) + 5]).isGreaterThan(100);
        }
        assertThat(2 * Arrays.stream(right).average().orElseThrow()).isBetween(520.0, 870.0);
    }

    @Test
    void impossibleSettingsAreRefusedByName() {
        assertThatThrownBy(() -> SimulationSettings.of(1, 10).withEeg(500, 12)).hasMessageContaining("8, 16, 32 or 64");
        assertThatThrownBy(() -> SimulationSettings.of(1, Double.NaN)).hasMessageContaining("duration");
        assertThatThrownBy(() -> SimulationSettings.of(1, 10).withSlipsEvery(9, 5))
                .isInstanceOf(BadInputException.class);
    }

    private static double[] markerTimesS(SimulationSettings settings, String label) {
        return Measurements.timesS(new WalkingSimulation(settings), label);
    }

    private static double[] channelValues(SimulationSettings settings, int stream, int channel) {
        DoubleStream.Builder values = DoubleStream.builder();
        new WalkingSimulation(settings).play(Map.of(stream, (timeS, sample) -> values.add(sample[channel])));
        return values.build().toArray();
    }

    /** Returns the average of the 80 samples after each marker, minus the channel's mean. */
    private static double[] averageAfterMarkers(SimulationSettings settings, int stream, int channel, String label) {
        double[] values = channelValues(settings, stream, channel);
        double mean = Arrays.stream(values).average().orElseThrow();
        double rateHz = values.length / settings.durationS();
        double[] times = markerTimesS(settings, label);
        return IntStream.range(0, 80)
                .mapToDouble(lag -> Arrays.stream(times)
                        .map(timeS -> values[(int) Math.round(timeS * rateHz) + lag] - mean)
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
