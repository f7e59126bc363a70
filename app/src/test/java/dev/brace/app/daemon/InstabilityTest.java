package dev.brace.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.simulator.Stander;
import dev.brace.app.simulator.Walk;
import dev.brace.app.wire.Frame;
import dev.brace.app.wire.Kind;
import dev.brace.app.wire.Reason;
import dev.brace.app.wire.State;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.dsp.sway.Feet;
import dev.brace.dsp.sway.Placement;
import dev.brace.model.detector.Offline;
import dev.brace.model.detector.Rule;
import dev.brace.model.sway.SwayRule;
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
        Rule rule = SwayRule.timeToBoundary(Placement.USUAL, new Feet(-9, 9));
        Stander stander = new Stander(Walk.of(1, 90), true);
        List<Double> offlineS = new ArrayList<>();
        Offline.play(rule.start((kind, timeS, confidence, sensors) -> offlineS.add(timeS), work -> work), stander);
        try (Rig rig = new Rig()) {
            rig.model = Optional.empty();
            rig.person = stander;
            rig.rules = List.of(rule);
            rig.start();
            Rig.Device plate = rig.publish(stander.streams().get(1));
            rig.controller.awaitState(State.ARMED);
            // The daemon may have joined in the middle of the first episode that it sees.
            rig.controller.awaitAlert(Kind.INSTABILITY);
            Frame.Alert alert = rig.controller.awaitAlert(Kind.INSTABILITY);
            assertThat(offlineS)
                    .anySatisfy(timeS -> assertThat(alert.timeS() - plate.zeroS).isCloseTo(timeS, within(0.05)));
        }
    }

    @Test
    void anUnloadedPlateIsNotArmed() throws Exception {
        Stander stander = new Stander(Walk.of(1, 90), true);
        StreamSpec plate = stander.streams().get(1);
        // With these labels the load is the sideways force, which is only noise.
        List<Channel> swapped = new ArrayList<>(plate.channels());
        Collections.swap(swapped, 1, 2);
        try (Rig rig = new Rig()) {
            rig.model = Optional.empty();
            rig.person = stander;
            rig.rules = List.of(SwayRule.timeToBoundary(Placement.USUAL, new Feet(-11, 11)));
            rig.start();
            rig.publish(plate, new StreamSpec(plate.name(), plate.type(), plate.rateHz(), swapped));
            rig.controller.await(State.STARTING, Reason.BAD_SIGNAL);
            rig.awaitLog("the plate is unloaded");
            assertThat(rig.controller.alerts()).isEmpty();
        }
    }
}
