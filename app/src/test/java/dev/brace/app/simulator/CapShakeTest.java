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
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapShakeTest {
    private static final SimulationSettings STILL =
            SimulationSettings.of(1, 150).withEeg(250, 16).withN1(0, 150).withKnocks(6);
    private static final Recording SHAKEN = new WalkingSimulation(STILL.withCapShake(60));
    private static final Signal ARTEFACT = difference(SHAKEN, new WalkingSimulation(STILL), Sensor.EEG);
    private static final List<String> RIM = List.of("Fp1", "Fp2", "T7", "T8", "PO7", "PO8", "Oz");

    @ParameterizedTest
    @ValueSource(strings = {"slip", "knock"})
    void theRimRingsShortlyAfterEachEventAndComesToRest(String label) {
        double[] allS = timesS(SHAKEN, label);
        // A knock can come while the cap still rings from another, so only events that stand alone are measured.
        double[] eventsS = Arrays.stream(allS)
                .filter(s -> Arrays.stream(allS).noneMatch(other -> other != s && Math.abs(other - s) < 1.5))
                .toArray();

        assertThat(eventsS).hasSizeGreaterThan(8);
        for (double s : eventsS) {
            assertThat(rimPeak(s - 0.2, s + 0.02)).isLessThan(0.1);
            assertThat(rimPeak(s + 0.02, s + 0.12)).isGreaterThan(20);
            assertThat(rimPeak(s + 0.8, s + 1.4)).isLessThan(1.5);
        }
        assertThat(mean(Arrays.stream(eventsS).map(s -> rimPeak(s, s + 0.5)).toArray()))
                .isCloseTo(60, withinPercentage(25));
    }

    @Test
    void theArtefactIsInTheBandOfTheN1AndSmallAtCz() {
        double[] temple = slice(ARTEFACT, "T7", 0, 150);

        assertThat(bandRms(temple, 250, 3, 14)).isGreaterThan(0.85 * bandRms(temple, 250, 0, 125));
        assertThat(rms(slice(ARTEFACT, "Cz", 0, 150)))
                .isPositive()
                .isLessThan(0.4
                        * mean(RIM.stream()
                                .mapToDouble(c -> rms(slice(ARTEFACT, c, 0, 150)))
                                .toArray()));
    }

    @Test
    void thePatternHasBothSignsAndVariesBetweenSlips() {
        double[] slipsS = timesS(SHAKEN, "slip");
        double[] ratios = Arrays.stream(slipsS)
                .map(s -> peak(slice(ARTEFACT, "T7", s, s + 0.5)) / peak(slice(ARTEFACT, "T8", s, s + 0.5)))
                .toArray();

        assertThat(ARTEFACT.labels().stream().map(c -> mean(slice(ARTEFACT, c, slipsS[0], slipsS[0] + 0.09))))
                .anyMatch(uv -> uv > 5)
                .anyMatch(uv -> uv < -5);
        assertThat(sd(ratios) / mean(ratios)).isBetween(0.15, 1.0);
    }

    private static double rimPeak(double fromS, double toS) {
        return mean(RIM.stream()
                .mapToDouble(c -> peak(slice(ARTEFACT, c, fromS, toS)))
                .toArray());
    }
}
