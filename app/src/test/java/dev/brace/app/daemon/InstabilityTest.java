package dev.brace.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.StandingSimulation;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.PlatePlacement;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.RecordingReplay;
import dev.brace.model.detector.Rule;
import dev.brace.model.detector.rule.SwayRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(90)
class InstabilityTest {
    @Test
    void withOnlyARuleASubscriberGetsTheAlertsThatAreFoundOffline() throws Exception {
        Rule rule = SwayRule.timeToBoundary(PlatePlacement.DEFAULT, new BaseOfSupport(-9, 9));
        StandingSimulation stander = new StandingSimulation(SimulationSettings.of(1, 90), true);
        List<Double> offlineS = new ArrayList<>();
        RecordingReplay.play(
                rule.start((kind, timeS, confidence, sensors) -> offlineS.add(timeS), work -> work), stander);
        try (DaemonFixture rig = new DaemonFixture()) {
            rig.model = Optional.empty();
            rig.person = stander;
            rig.rules = List.of(rule);
            rig.start();
            DaemonFixture.Device plate = rig.publish(stander.streams().get(1));
            rig.controller.awaitState(State.ARMED);
            // The daemon may have joined in the middle of the first episode that it sees.
            rig.controller.awaitAlert(AlertKind.INSTABILITY);
            Frame.Alert alert = rig.controller.awaitAlert(AlertKind.INSTABILITY);
            assertThat(offlineS)
                    .anySatisfy(timeS -> assertThat(alert.timeS() - plate.zeroS).isCloseTo(timeS, within(0.05)));
        }
    }

    @Test
    void anUnloadedPlateIsNotArmed() throws Exception {
        StandingSimulation stander = new StandingSimulation(SimulationSettings.of(1, 90), true);
        StreamSpec plate = stander.streams().get(1);
        // With these labels the load is the sideways force, which is only noise.
        List<Channel> swapped = new ArrayList<>(plate.channels());
        Collections.swap(swapped, 1, 2);
        try (DaemonFixture rig = new DaemonFixture()) {
            rig.model = Optional.empty();
            rig.person = stander;
            rig.rules = List.of(SwayRule.timeToBoundary(PlatePlacement.DEFAULT, new BaseOfSupport(-11, 11)));
            rig.start();
            rig.publish(plate, new StreamSpec(plate.name(), plate.type(), plate.rateHz(), swapped));
            rig.controller.await(State.STARTING, Reason.BAD_SIGNAL);
            rig.awaitLog("the plate is unloaded");
            assertThat(rig.controller.alerts()).isEmpty();
        }
    }
}
