package dev.brace.app.simulator.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.simulator.AlteredRecording;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.InputHealth;
import dev.brace.model.detector.quality.SignalCondition;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.settings.TrainingPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Injects signal faults into a simulated EEG on its way to a detector. */
class SignalFaultsTest {
    private static final Model MODEL =
            ModelFile.read(Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1.brace"));
    private static final WalkingSimulation BASELINE =
            new WalkingSimulation(SimulationSettings.of(3, 12).withSlipsEvery(600, 600));
    private static final WalkingSimulation SLIPPING = new WalkingSimulation(
            SimulationSettings.of(3, 50).withSlipsEvery(3, 5).withN1(50, 150));

    private final List<Double> alertsS = new ArrayList<>();
    private final TreeMap<Double, InputHealth> health = new TreeMap<>();
    private final TreeMap<Double, List<String>> badElectrodes = new TreeMap<>();
    private InputPipeline pipeline;

    /** Timestamps jump forwards or backwards. */
    @ParameterizedTest
    @ValueSource(strings = {"jump@4+4", "jump-back@4+4"})
    void aJumpIsCountedAndRaisesNoAlert(String fault) {
        play(BASELINE, fault);

        assertThat(healthAt(4.05).condition()).isEqualTo(SignalCondition.GAP);
        assertThat(healthAt(5.2).condition()).isEqualTo(SignalCondition.HEALTHY);
        assertThat(healthAt(11).jumps()).isEqualTo(2);
        assertThat(alertsS).isEmpty();
    }

    /** Samples come in chunks of 10 to 50 that share one timestamp. */
    @Test
    void chunksAreNotGapsAndTheirDelayIsShown() {
        play(SLIPPING, "bunch");

        assertThat(health.tailMap(2.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.HEALTHY);
        assertThat(healthAt(39).lossShare()).isLessThan(0.01);
        assertThat(healthAt(39).bunchS()).isBetween(0.07, 0.1);
        assertSlipsAreFoundAsWithoutTheFault();
    }

    /** A wireless link loses 30 % of the samples. */
    @Test
    void lossIsMeasuredAndShortGapsAreBridged() {
        play(SLIPPING, "loss");

        assertThat(health.tailMap(2.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.HEALTHY);
        assertThat(healthAt(39).lossShare()).isCloseTo(0.3, within(0.05));
        assertSlipsAreFoundAsWithoutTheFault();
    }

    @Test
    void aLongGapStopsTheDecisionsAndAShortOneDoesNot() {
        play(BASELINE, "silence@3+0.03", "silence@6+0.3");

        assertThat(health.subMap(2.0, 6.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.HEALTHY);
        assertThat(healthAt(6.4).condition()).isEqualTo(SignalCondition.GAP);
        assertThat(healthAt(7.5).condition()).isEqualTo(SignalCondition.HEALTHY);
    }

    /** A g.Nautilus has offsets of -160,000 µV. Another amplifier sends volts, and states that unit. */
    @ParameterizedTest
    @ValueSource(strings = {"offset", "volts"})
    void anOffsetOrAStatedUnitChangesNoAlert(String fault) {
        play(SLIPPING);
        List<Double> clean = List.copyOf(alertsS);
        alertsS.clear();
        play(SLIPPING, fault);

        assertThat(alertsS).isEqualTo(clean).hasSizeGreaterThan(8);
    }

    /** A g.Nautilus also has a first channel that is always 0, and a counter and a battery among the channels. */
    @Test
    void flatAndHousekeepingChannelsAreLeftOutOfTraining() {
        WalkingSimulation walker = new WalkingSimulation(SimulationSettings.of(1, 30));
        List<Channel> channels = new ArrayList<>(walker.streams().get(0).channels());
        channels.set(14, new Channel("Counter", "Counter", "samples"));
        channels.set(15, new Channel("Battery Level", "BatteryLevel", "unknown"));
        Recording nautilus = new AlteredRecording(
                walker,
                List.of(new StreamSpec("NB-1", "EEG", 500, channels)),
                walker.markers(),
                (stream, timeS, values) -> {
                    values[0] = 0;
                    values[14] = Math.rint(500 * timeS);
                });

        DatasetLoader loader = DatasetLoader.of(List.of(nautilus), TrainingPlan.of(WalkingSimulation.SLIP));

        assertThat(loader.dataset().sources().get(0).channels()).isEqualTo(channels.subList(1, 14));
        assertThat(loader.notes()).containsExactly("Flat channels of 'NB-1' were left out: Fp1.");
    }

    /** A driver keeps sending its last buffer after the amplifier has stopped. */
    @Test
    void aRepeatedBlockStopsTheInputUntilNewSamplesCome() {
        play(BASELINE, "repeat@3+4");

        assertThat(health.subMap(3.6, 7.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.REPEATING);
        assertThat(healthAt(5).detail()).contains("the same samples arrive again and again");
        assertThat(healthAt(8.2).condition()).isEqualTo(SignalCondition.HEALTHY);
        assertThat(alertsS).isEmpty();
    }

    /** Every second channel is flat, which is more than the input can do without. */
    @Test
    void tooManyFlatElectrodesStopTheInputUntilTheyRecover() {
        play(BASELINE, "flat@3+4");
        assertThat(health.subMap(3.15, 7.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.FLAT);
        assertThat(healthAt(9).condition()).isEqualTo(SignalCondition.HEALTHY);
    }

    /** An electrode rails, sends NaN or picks up noise. The model is of format 1, which stores no covariance. */
    @ParameterizedTest
    @CsvSource({"rail, 0.15", "nan, 0.15", "noise, 5.2"})
    void aBadElectrodeIsNamedAndTakenBackWhileTheInputCarriesOn(String fault, double withinS) {
        play(SLIPPING, fault + "@3+20");
        assertThat(health.tailMap(2.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.HEALTHY);
        assertThat(badElectrodes.subMap(3 + withinS, 23.0).values())
                .allSatisfy(labels -> assertThat(labels).hasSize(1));
        assertThat(badElectrodes.tailMap(28.0).values()).containsOnly(List.of());
        assertThat(sensitivity()).isGreaterThan(0.9);
    }

    @Test
    void flatChannelsAreAllNamed() {
        play(BASELINE, "flat");

        assertThat(healthAt(5).detail()).isEqualTo("flat or railed: Fp2, Fz, T7, Cz, T8, Pz, PO7, Oz");
    }

    @Test
    void oneNanSampleIsBridged() {
        play(SLIPPING, "nan@5+0.002");

        assertThat(health.tailMap(2.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.HEALTHY);
        assertSlipsAreFoundAsWithoutTheFault();
    }

    @Test
    void excludingAnElectrodeWithALargeOffsetAndTakingItBackRaisesNoAlert() {
        Detector detector =
                new Detector(MODEL, Engine.FROZEN, (kind, timeS, confidence, sensors) -> alertsS.add(timeS));
        pipeline = detector.connect(0, BASELINE.streams().get(0));
        BASELINE.play(Map.of(0, (timeS, values) -> {
            detector.adjust(0, timeS > 3 && timeS < 7 ? List.of("Cz") : List.of());
            pipeline.push(
                    timeS, Arrays.stream(values).map(value -> value - 160_000).toArray());
            health.put(timeS, pipeline.health());
            badElectrodes.put(timeS, pipeline.limitations().badElectrodes());
        }));

        assertThat(badElectrodes.subMap(3.2, 7.0).values()).containsOnly(List.of("Cz"));
        assertThat(badElectrodes.lastEntry().getValue()).isEmpty();
        assertThat(health.tailMap(2.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.HEALTHY);
        assertThat(alertsS).isEmpty();
    }

    @Test
    void aPopOnOneElectrodeNeitherStopsTheInputNorRaisesAnAlert() {
        play(BASELINE, "rail@3+0.02");
        assertThat(health.tailMap(2.0).values())
                .extracting(InputHealth::condition)
                .containsOnly(SignalCondition.HEALTHY);
        assertThat(alertsS).isEmpty();
    }

    /** The amplifier sends raw counts, but the model was trained on µV. */
    @Test
    void anUnknownUnitIsRefusedWithTheMeasuredRmsRatio() {
        play(BASELINE, "counts");

        assertThat(health.values()).extracting(InputHealth::condition).doesNotContain(SignalCondition.HEALTHY);
        // A blink raises the RMS of its half-second, so the median report is the one to compare with the true ratio of
        // 20.
        double[] rmsRatios = health.tailMap(1.0).values().stream()
                .mapToDouble(h -> Double.parseDouble(h.detail().split(" ")[3]))
                .sorted()
                .toArray();
        assertThat(rmsRatios[rmsRatios.length / 2]).isBetween(15.0, 25.0);
        assertThat(healthAt(10).detail()).contains("times its size in the calibration");
        assertThat(alertsS).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"melt, Choose from", "flat:imu, only eeg", "stall:arm, 'eeg, force, imu or all'", "stall@soon, as in"})
    void aMistypedFaultIsExplained(String text, String advice) {
        assertThatThrownBy(() -> Fault.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    private void play(WalkingSimulation walker, String... faults) {
        Detector detector =
                new Detector(MODEL, Engine.FROZEN, (kind, timeS, confidence, sensors) -> alertsS.add(timeS));
        FaultInjector injector = new FaultInjector(
                walker.streams().get(0), Stream.of(faults).map(Fault::parse).toList(), 1, spec -> {
                    pipeline = detector.connect(0, spec);
                    return pipeline::push;
                });
        walker.play(Map.of(0, (timeS, values) -> {
            injector.push(timeS, values);
            health.put(timeS, pipeline.health());
            badElectrodes.put(timeS, pipeline.limitations().badElectrodes());
        }));
    }

    private InputHealth healthAt(double timeS) {
        return health.floorEntry(timeS).getValue();
    }

    private void assertSlipsAreFoundAsWithoutTheFault() {
        double faulty = sensitivity();
        alertsS.clear();
        play(SLIPPING);
        assertThat(faulty).isEqualTo(sensitivity()).isGreaterThan(0.9);
    }

    private double sensitivity() {
        double[] slipsS = SLIPPING.markers().stream()
                .filter(m -> m.matches(WalkingSimulation.SLIP))
                .mapToDouble(Marker::timeS)
                .toArray();
        return EventMetrics.of(alertsS.stream().mapToDouble(t -> t).toArray(), slipsS, 0, 1)
                .sensitivity();
    }
}
