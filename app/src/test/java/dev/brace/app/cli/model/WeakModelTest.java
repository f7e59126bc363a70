package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.daemon.state.StateReplay;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.model.AlertKind;
import dev.brace.model.Coverage;
import dev.brace.model.Model;
import dev.brace.model.OperatingPoint;
import dev.brace.model.Provenance;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the state of a model that missed many slips in its own calibration. */
class WeakModelTest extends RealDayFixture {
    private static final SimulationSettings WALK =
            SimulationSettings.of(2, 20).withEeg(250, 16).withSlipsEvery(5, 8).withKnocks(0);

    @ParameterizedTest
    @CsvSource({
        "40, 23, 0, DEGRADED",
        "40, 24, 0, ARMED",
        "40, 23, 2, ARMED",
        "4, 2, 0, DEGRADED",
        "3, 0, 0, ARMED",
        "0, 0, 0, ARMED"
    })
    void itIsArmedOnlyIfItFoundEnoughOfTheSlipsThatItCouldSee(int events, int detected, int atGaps, State state) {
        play(model(provenance(n1(events, detected, atGaps), null)), WALK);

        assertThat(statusAt(19).state()).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource({"80, 60, ARMED", "80, 61, DEGRADED", ", , DEGRADED"})
    void withoutSlipsItIsArmedOnlyIfItWouldFindAUsualN1(Integer aloneUv, Integer supportedUv, State state) {
        play(model(provenance(n1(0, 0, 0), new Provenance.Prior(aloneUv, supportedUv))), WALK);

        assertThat(statusAt(19).state()).isEqualTo(state);
    }

    @Test
    void itNamesTheSensorOfTheWeakAlertAndStillAlerts() {
        play(model(provenance(n1(40, 9, 0), null)), WALK);

        assertThat(statuses.values()).extracting(Status::state).doesNotContain(State.ARMED);
        assertThat(statusAt(19).reason()).isEqualTo(Reason.LOW_SENSITIVITY);
        assertThat(statusAt(19).detail())
                .startsWith("eeg: the model missed too many slips")
                .doesNotContain("imu:", "force:");
        assertThat(metrics(AlertKind.N1).detected()).isPositive();
    }

    @Test
    void aMoreSensitiveStepThatFoundEnoughIsArmed() {
        OperatingPoint sensitive =
                new OperatingPoint(1, new float[MODEL.inputs().size()], List.of(n1(40, 30, 0)));
        StateReplay replay =
                new StateReplay((kind, timeS, confidence, sensors) -> {}, (status, atS) -> statuses.put(atS, status));
        Detector detector = new Detector(
                model(provenance(n1(40, 9, 0), null).withCurve(List.of(sensitive))), Engine.FROZEN, replay);

        detector.adjust(1, List.of());
        replay.play(detector.requirements(), new WalkingSimulation(WALK));

        assertThat(statusAt(19).state()).isEqualTo(State.ARMED);
    }

    private static Provenance.AlertFigures n1(int events, int detected, int atGaps) {
        return new Provenance.AlertFigures(
                AlertKind.N1, MODEL.sensors(), events, detected, 0, 10, null, new Coverage(500, 0, atGaps, 0));
    }

    private static Provenance provenance(Provenance.AlertFigures figures, Provenance.Prior prior) {
        return new Provenance(WalkingSimulation.SLIP, List.of(), Map.of(), List.of(figures), List.of(), null, prior);
    }

    private static Model model(Provenance provenance) {
        return new Model(MODEL.inputs(), MODEL.cases(), provenance);
    }
}
