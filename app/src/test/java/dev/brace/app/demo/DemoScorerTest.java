package dev.brace.app.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Marker;
import dev.brace.model.AlertKind;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoScorerTest implements DemoListener {
    private static final double ZERO_S = 1000;
    private static final Status ARMED = new Status(State.ARMED, Reason.NONE, 7, "");

    private final List<String> reported = new ArrayList<>();
    private double nowS;
    private final DemoScorer scorer = new DemoScorer(
            List.of(
                    new Marker(10, WalkingSimulation.SLIP),
                    new Marker(10.4, WalkingSimulation.KEY_PRESS),
                    new Marker(15, WalkingSimulation.KNOCK),
                    new Marker(20, WalkingSimulation.SLIP),
                    new Marker(30, WalkingSimulation.SLIP)),
            () -> ZERO_S,
            () -> ZERO_S + nowS,
            this);

    @Test
    void measuresEachDelayAndCountsKnockAlertsApartFromFalseAlerts() {
        scorer.status(new Frame(1, 1, 0, 0, ARMED, Frame.Alert.NONE));
        receive(AlertKind.PERTURBATION, 10.03);
        receive(AlertKind.N1, 10.15);
        receive(AlertKind.N1, 12);
        receive(AlertKind.PERTURBATION, 15.02);
        receive(AlertKind.N1, 15.2);
        receive(AlertKind.PERTURBATION, 20.05);
        DemoSummary summary = scorer.summary(21);

        assertThat(reported)
                .containsExactly(
                        "slip", "perturbation", "n1", "n1", "knock", "perturbation", "n1", "slip", "perturbation");
        assertThat(summary.slips()).isEqualTo(2);
        assertThat(summary.medianDelayMs(AlertKind.PERTURBATION)).hasValueCloseTo(42.0, within(1e-6));
        assertThat(summary.medianDelayMs(AlertKind.N1)).hasValueCloseTo(152.0, within(1e-6));
        assertThat(summary.knockAlerts()).isOne();
        assertThat(summary.falseAlerts()).isEqualTo(2);
        assertThat(summary.failure()).isEmpty();
    }

    @Test
    void demoFailsIfItNeverArmsOrNeverAlertsOrLosesAnAlert() {
        assertThat(scorer.summary(0).failure()).contains("the daemon never armed");

        scorer.status(new Frame(1, 1, 0, 0, ARMED, Frame.Alert.NONE));
        nowS = 11;
        scorer.reportDueEvents();
        assertThat(scorer.summary(11).failure()).contains("no slip raised an alert");
        assertThat(scorer.summary(11).medianDelayMs(AlertKind.N1)).isEmpty();

        scorer.lost(1);
        assertThat(scorer.summary(11).failure()).get().asString().contains("lost");
    }

    @Override
    public void onEvent(Marker event) {
        reported.add(event.label());
    }

    @Override
    public void onAlert(Frame frame, double receivedS, Marker cause) {
        reported.add(frame.alert().kind().id());
    }

    private void receive(AlertKind kind, double sampleS) {
        nowS = sampleS + 0.002;
        scorer.alert(new Frame(1, 1, 0, 1, ARMED, new Frame.Alert(kind, ZERO_S + sampleS, 1, 0)));
    }
}
