package dev.brace.app.simulator;

import static dev.brace.app.simulator.Measurements.bandRms;
import static dev.brace.app.simulator.Measurements.difference;
import static dev.brace.app.simulator.Measurements.mean;
import static dev.brace.app.simulator.Measurements.peak;
import static dev.brace.app.simulator.Measurements.rms;
import static dev.brace.app.simulator.Measurements.sd;
import static dev.brace.app.simulator.Measurements.slice;
import static dev.brace.app.simulator.Measurements.timesS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.brace.app.simulator.SimulationSettings.Slips;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ActivitiesTest {
    private static final SimulationSettings QUIET =
            SimulationSettings.of(1, 75).withEeg(250, 16).withSlips(Slips.NEVER).withKnocks(0);
    private static final Recording STEADY = new WalkingSimulation(QUIET);

    @Test
    void eachRoundMarksEveryActivityOnceWithSteadyWalkingBetween() {
        Recording walk = new WalkingSimulation(SimulationSettings.of(4, 600)
                .withActivities(Activity.values())
                .withSlips(Slips.NEVER)
                .withKnocks(0));
        List<Marker> marks = walk.markers().stream()
                .filter(m -> !m.matches("stand") && !m.matches("start"))
                .toList();

        assertThat(walk.markers()).isSortedAccordingTo(Comparator.comparingDouble(Marker::timeS));
        assertThat(IntStream.of(0, 2, 4, 6).mapToObj(i -> marks.get(i).label()))
                .containsExactlyInAnyOrder("stop", "speed", "head", "talk");
        for (int i = 0; i + 2 < marks.size(); i += 2) {
            assertThat(marks.get(i + 1).label()).isEqualTo(marks.get(i).label() + " end");
            assertThat(marks.get(i + 2).timeS() - marks.get(i + 1).timeS()).isBetween(20.0, 30.0);
        }
    }

    @Test
    void aPersonWhoStandsLoadsBothBeltsEquallyAndTheImuReadsGravity() {
        Recording walk = new WalkingSimulation(QUIET.withActivities(Activity.STOP));
        double fromS = timesS(walk, "stand")[0];
        double toS = timesS(walk, "start")[0];
        Signal force = Signal.read(walk, Sensor.FORCE);
        Signal imu = Signal.read(walk, Sensor.IMU);
        double halfWeightN = (mean(slice(force, "Fz1", 0, 20)) + mean(slice(force, "Fz2", 0, 20))) / 2;

        assertThat(toS - fromS).isBetween(27.0, 33.0);
        for (String belt : List.of("Fz1", "Fz2")) {
            double[] standing = slice(force, belt, fromS, toS);
            assertThat(mean(standing)).isCloseTo(halfWeightN, withinPercentage(3));
            assertThat(sd(standing)).isBetween(5.0, 18.0);
            // Half of the band holds half of the power of white noise.
            assertThat(Math.sqrt(2) * bandRms(standing, 100, 25, 50)).isCloseTo(2, withinPercentage(10));
            assertThat(sd(slice(force, belt, toS + 3, 75))).isGreaterThan(200);
        }
        assertThat(mean(slice(imu, "acc_z", fromS, toS))).isCloseTo(9.81, within(0.01));
        assertThat(rms(slice(imu, "acc_x", fromS, toS))).isCloseTo(0.05, withinPercentage(10));
        assertThat(rms(slice(imu, "gyro_y", fromS, toS))).isCloseTo(0.5, withinPercentage(10));
    }

    @Test
    void theStepArtefactStopsWhileThePersonStands() {
        SimulationSettings settings = QUIET.withActivities(Activity.STOP);
        Recording walk = new WalkingSimulation(settings);
        Signal artefact = difference(walk, new StandingSimulation(settings.withN1(0, 150), true), Sensor.EEG);

        assertThat(artefact.labels().stream()
                        .mapToDouble(label -> rms(slice(artefact, label, 0, 20)))
                        .max()
                        .orElseThrow())
                .isGreaterThan(1);
        assertThat(artefact.labels())
                .allMatch(label ->
                        peak(slice(artefact, label, timesS(walk, "stand")[0] + 0.01, timesS(walk, "start")[0])) == 0);
    }

    @Test
    void aSlipWhileStandingShowsInEverySensor() {
        SimulationSettings settings = QUIET.withActivities(Activity.STOP).withSlips(Slips.ALWAYS);
        Recording walk = new WalkingSimulation(settings);
        double[] slipsS = during(walk, "slip", timesS(walk, "stand")[0] + 1, timesS(walk, "start")[0] - 1);
        Signal force = Signal.read(walk, Sensor.FORCE);
        Signal imu = Signal.read(walk, Sensor.IMU);
        Signal response = difference(walk, new WalkingSimulation(settings.withN1(0, 150)), Sensor.EEG);

        assertThat(slipsS).hasSizeGreaterThan(1);
        for (double s : slipsS) {
            assertThat(mean(slice(force, "Fz2", s + 0.15, s + 0.2)) / mean(slice(force, "Fz2", s - 0.1, s)))
                    .isBetween(0.35, 0.75);
            assertThat(mean(slice(force, "Fz1", s + 0.15, s + 0.2)) / mean(slice(force, "Fz1", s - 0.1, s)))
                    .isBetween(1.1, 1.45);
            assertThat(peak(slice(imu, "acc_x", s, s + 0.1))).isGreaterThan(12);
            assertThat(mean(slice(response, "Cz", s + 0.14, s + 0.16))).isLessThan(-12);
        }
    }

    @Test
    void slipsCanBeKeptOutOfStopsOrLeftOutWhileKnocksGoOn() {
        SimulationSettings settings =
                SimulationSettings.of(2, 600).withActivities(Activity.STOP).withKnocks(10);
        Recording walk = new WalkingSimulation(settings.withSlips(Slips.WALKING));
        double[] endsS = timesS(walk, "stop end");

        assertThat(timesS(walk, "slip")).hasSizeGreaterThan(15);
        assertThat(endsS).hasSizeGreaterThan(7);
        for (int i = 0; i < endsS.length; i++) {
            assertThat(during(walk, "slip", timesS(walk, "stop")[i], endsS[i])).isEmpty();
            assertThat(during(walk, "knock", timesS(walk, "stop")[i], endsS[i])).isNotEmpty();
        }
        assertThat(timesS(new WalkingSimulation(settings.withSlips(Slips.NEVER)), "slip"))
                .isEmpty();
    }

    @Test
    void aChangeOfSpeedScalesCadenceAndSwingButNotWeight() {
        Recording walk = new WalkingSimulation(SimulationSettings.of(1, 600)
                .withSlips(Slips.NEVER)
                .withKnocks(0)
                .withActivities(Activity.SPEED));
        Signal force = Signal.read(walk, Sensor.FORCE);
        Signal imu = Signal.read(walk, Sensor.IMU);
        double[] cadences = new double[8];

        for (int i = 0; i < cadences.length; i++) {
            double fromS = timesS(walk, "speed")[i] + 3;
            double toS = timesS(walk, "speed end")[i] - 3;
            cadences[i] =
                    stridesPerSample(slice(force, "Fz2", fromS, toS)) / stridesPerSample(slice(force, "Fz2", 0, 20));
            assertThat(Math.abs(cadences[i] - 1)).isBetween(0.16, 0.45);
            assertThat(sd(slice(imu, "gyro_y", fromS, toS)) / sd(slice(imu, "gyro_y", 0, 20)))
                    .isCloseTo(cadences[i], withinPercentage(10));
            assertThat(mean(slice(force, "Fz1", fromS, toS)) + mean(slice(force, "Fz2", fromS, toS)))
                    .isCloseTo(
                            mean(slice(force, "Fz1", 0, 20)) + mean(slice(force, "Fz2", 0, 20)), withinPercentage(2));
        }
        assertThat(Arrays.stream(cadences).boxed()).anyMatch(c -> c < 1).anyMatch(c -> c > 1);
    }

    @Test
    void headTurnsAreSlowAtTheRimAndTenseTheNeck() {
        Recording walk = new WalkingSimulation(QUIET.withActivities(Activity.HEAD));
        Signal added = difference(walk, STEADY, Sensor.EEG);
        double fromS = timesS(walk, "head")[0];
        double toS = timesS(walk, "head end")[0];
        double[] temple = slice(added, "T7", fromS, toS);

        assertThat(peak(slice(added, "T7", 0, fromS))).isZero();
        assertThat(peak(slice(added, "T7", toS + 0.01, toS + 19))).isZero();
        assertThat(rms(temple)).isGreaterThan(10).isGreaterThan(2 * rms(slice(added, "Cz", fromS, toS)));
        assertThat(bandRms(temple, 250, 0, 3)).isGreaterThan(5 * bandRms(temple, 250, 3, 125));
        assertThat(bandRms(slice(added, "PO7", fromS, toS), 250, 20, 125))
                .isGreaterThan(3)
                .isGreaterThan(10 * bandRms(slice(added, "Fz", fromS, toS), 250, 20, 125));
    }

    @Test
    void talkingAddsMuscleAtTheTemplesAndSlowWavesAtTheFront() {
        Recording walk = new WalkingSimulation(QUIET.withActivities(Activity.TALK));
        Signal added = difference(walk, STEADY, Sensor.EEG);
        double fromS = timesS(walk, "talk")[0];
        double toS = timesS(walk, "talk end")[0];

        assertThat(peak(slice(added, "T8", 0, fromS))).isZero();
        assertThat(bandRms(slice(added, "T8", fromS, toS), 250, 20, 125))
                .isGreaterThan(5)
                .isGreaterThan(10 * bandRms(slice(added, "Cz", fromS, toS), 250, 20, 125));
        assertThat(bandRms(slice(added, "Fp1", fromS, toS), 250, 0.25, 5))
                .isGreaterThan(10)
                .isGreaterThan(5 * bandRms(slice(added, "Oz", fromS, toS), 250, 0.25, 5));
    }

    private static double[] during(Recording walk, String label, double fromS, double toS) {
        return Arrays.stream(timesS(walk, label))
                .filter(s -> s >= fromS && s < toS)
                .toArray();
    }

    private static double stridesPerSample(double[] forceN) {
        int[] landings = IntStream.range(1, forceN.length)
                .filter(i -> forceN[i - 1] < 100 && forceN[i] >= 100)
                .toArray();
        return (landings.length - 1.0) / (landings[landings.length - 1] - landings[0]);
    }
}
