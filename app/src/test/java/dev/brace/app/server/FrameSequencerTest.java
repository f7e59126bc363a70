package dev.brace.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.model.AlertKind;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameSequencerTest {
    private static final long MS = 1_000_000;
    private static final Status ARMED = new Status(State.ARMED, Reason.NONE, 7, 11, "");

    private final List<Frame> frames = new ArrayList<>();
    private final MeterRegistry metrics = new SimpleMeterRegistry();
    private long nowNs = -5000 * MS;
    private Status status = ARMED;
    private final FrameSequencer sequencer =
            new FrameSequencer(() -> nowNs, at -> status, Duration.ofMillis(200), false, frames::add, metrics);
    private final AlertQueue queue = new AlertQueue(sequencer::alert);

    @Test
    void beatsTwentyTimesASecondAndMakesUpForNoneAfterAStall() {
        for (int turn = 0; turn < 1000; turn += 7, nowNs += 7 * MS) {
            sequencer.tick();
        }
        assertThat(frames).hasSize(20);

        nowNs += 1000 * MS;
        sequencer.tick();
        sequencer.tick();
        assertThat(frames).hasSize(21);
    }

    @Test
    void announcesAChangeWithoutWaitingForTheNextBeat() {
        sequencer.tick();
        nowNs += MS;
        status = new Status(State.BLIND, Reason.NO_DATA, 0, "");
        sequencer.tick();

        assertThat(frames).extracting(f -> f.status().state()).containsExactly(State.ARMED, State.BLIND);
    }

    @Test
    void numbersFramesAndAlertsAndHeartbeatsCarryTheLastAlert() throws Exception {
        sequencer.tick();
        alertAged(3);
        assertThat(sequencer.greeting().sequence()).isEqualTo(2);
        alertAged(200);
        sequencer.announceShutdown();

        assertThat(frames).extracting(Frame::sequence).containsExactly(1L, 2L, 3L, 4L);
        assertThat(frames).extracting(Frame::alertId).containsExactly(0L, 1L, 2L, 2L);
        assertThat(frames.get(1).alert()).isEqualTo(new Frame.Alert(AlertKind.N1, 12.5, 0.75f, 3000));
        assertThat(frames).extracting(f -> f.status().sensors()).containsExactly(7, 1, 1, 0);
    }

    @Test
    void withholdsAndCountsAStaleAlert() throws Exception {
        alertAged(201);

        assertThat(frames).isEmpty();
        assertThat(metrics.counter("brace.alerts.withheld", "why", "stale").count())
                .isOne();
        assertThat(sequencer.greeting().alertId()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"STARTING,0", "ARMED,1", "DEGRADED,1", "BLIND,0", "DISARMED,0"})
    void alertsOnlyWhenArmedOrDegraded(State state, int sent) throws Exception {
        status = new Status(state, Reason.NONE, 1, "");
        alertAged(0);

        assertThat(frames).filteredOn(Frame::isAlert).hasSize(sent);
        assertThat(metrics.counter("brace.alerts.withheld", "why", "not_armed").count())
                .isEqualTo(1 - sent);
    }

    @Test
    void aFullQueueRefusesWithoutWaitingOrAllocating() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        int taken = 0;
        for (int i = 0; i < 300; i++) {
            taken += queue.offer(AlertKind.N1, 0, 1, 1, 0, 0) ? 1 : 0;
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 10_000; i++) {
            taken += queue.offer(AlertKind.N1, 0, 1, 1, 0, 0) ? 1 : 0;
        }

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
        assertThat(taken).isEqualTo(256);
    }

    @Test
    void anN1NamesItsPerturbationAndAnUnconfirmedOneTakesNoAlertId() {
        raise(AlertKind.PERTURBATION, 1, 4);
        raise(AlertKind.N1, 1.12, 5);
        raise(AlertKind.PERTURBATION, 3, 4);
        raise(AlertKind.NONE, 3.41, 0);
        raise(AlertKind.N1, 3.45, 1);

        assertThat(frames)
                .filteredOn(f -> f.isAlert() || f.isUnconfirmed())
                .extracting(f -> f.alert().kind().id() + " " + f.alertId() + " "
                        + f.alert().perturbationId())
                .containsExactly("perturbation 1 0", "n1 2 1", "perturbation 3 0", "none 3 3", "n1 4 0");
    }

    @Test
    void aMovementWithholdsOnlyItsOwnPerturbationsWhichNothingThenNames() {
        raise(AlertKind.PERTURBATION, 1, 4);
        sequencer.moveUntil(500_000);
        assertThat(sequencer.announced())
                .extracting(Status::state, Status::reason, Status::kinds)
                .containsExactly(State.DEGRADED, Reason.MOVING, 10);
        raise(AlertKind.PERTURBATION, 2, 4);
        raise(AlertKind.N1, 2.12, 5);
        raise(AlertKind.NONE, 2.41, 0);
        nowNs += 510 * MS;
        queue.offer(AlertKind.PERTURBATION, 3, 1, 4, 0, nowNs - 20 * MS);
        raise(AlertKind.PERTURBATION, 4, 4);

        assertThat(frames)
                .filteredOn(Frame::isAlert)
                .extracting(f -> f.alert().timeS())
                .containsExactly(1.0, 2.12, 4.0);
        assertThat(frames).allMatch(f -> f.alert().perturbationId() == 0);
        assertThat(metrics.counter("brace.alerts.withheld", "why", "moving").count())
                .isEqualTo(2);
    }

    @Test
    void aControllerThatAlwaysAsksIsMovingForAtMostHalfTheTimeAndTwoSecondsAtAStretch() {
        int moving = 0;
        int stretch = 0;
        for (int step = 0; step < 2000; step++, nowNs += 10 * MS) {
            sequencer.moveUntil(sequencer.nowUs() + 500_000);
            stretch = sequencer.announced().reason() == Reason.MOVING ? stretch + 1 : 0;
            moving += stretch > 0 ? 1 : 0;
            assertThat(stretch).isLessThanOrEqualTo(200);
        }

        assertThat(moving).isEqualTo(1000);
    }

    @Test
    void saysNothingIsUnconfirmedOnceTheEegIsOut() {
        raise(AlertKind.PERTURBATION, 1, 4);
        status = new Status(State.DEGRADED, Reason.NO_DATA, 4, 9, "");
        raise(AlertKind.NONE, 1.41, 0);

        assertThat(frames).noneMatch(Frame::isUnconfirmed);
    }

    private void raise(AlertKind kind, double timeS, int sensors) {
        queue.offer(kind, timeS, 1, sensors, 0, nowNs);
        queue.drain();
    }

    private void alertAged(long ms) throws Exception {
        queue.offer(AlertKind.N1, 12.5, 0.75f, 1, 0, nowNs - ms * MS);
        queue.drain();
    }
}
