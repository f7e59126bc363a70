package dev.brace.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.rule.GaitRule;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(90)
class GaitAlertsTest {
    @Test
    void aSubscriberIsAlertedAndThenToldThatTheClassifierHasHung() throws Exception {
        AtomicBoolean hung = new AtomicBoolean();
        Set<String> threads = Collections.synchronizedSet(new HashSet<>());
        try (DaemonFixture rig = new DaemonFixture()) {
            rig.model = Optional.empty();
            rig.rules = List.of(new GaitRule(List.of("Fz", "Cz", "Pz"), cycle -> {
                threads.add(Thread.currentThread().getName());
                while (hung.get() && !Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
                return 1;
            }));
            rig.start();
            rig.publish(DaemonFixture.EEG);
            rig.publish(DaemonFixture.FORCE);
            // The very first decision is an alert. It is sent at once, before the second input has made one.
            assertThat(rig.controller.awaitAlert(AlertKind.INSTABILITY).confidence())
                    .isEqualTo(1);
            rig.controller.awaitState(State.ARMED);

            hung.set(true);
            rig.controller.await(State.BLIND, Reason.BAD_SIGNAL);
            rig.awaitLog("no result in time");
            assertThat(threads).containsExactly("brace-rule");
        }
    }
}
