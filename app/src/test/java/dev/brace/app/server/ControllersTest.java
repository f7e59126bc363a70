package dev.brace.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import dev.brace.model.AlertKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ControllersTest implements Controllers.Listener {
    private static final long MS = 1000;

    private final List<String> log = new ArrayList<>();
    private final List<Acknowledgement> acknowledgements = new ArrayList<>();
    private final List<String> shown = new ArrayList<>();
    private final Controllers controllers = new Controllers(List.of("knee"), this, log::add);

    @Test
    void aRequiredControllerIsAnAlarmUntilItAnswersAndSoonAfterItStopsHearing() {
        controllers.tick(0);
        assertThat(knee().isAlarm()).isTrue();

        controllers.report(Request.report(beat(100), 1, 300, Report.alive("knee")), 101 * MS);
        controllers.tick(101 * MS);
        assertThat(knee()).isEqualTo(new ControllerStatus("knee", true, true, 700, null));

        controllers.report(Request.report(beat(100), 2, 189 * MS, Report.alive("knee")), 290 * MS);
        controllers.tick(290 * MS);
        assertThat(knee().isAlarm()).isTrue();
        assertThat(log)
                .containsExactly(
                        "the controller knee is answering",
                        "ALARM: the required controller knee has stopped answering");
    }

    /**
     * The alert leaves at 100 ms, 5 ms after its sample. Each way takes 1 ms, and the controller acts after 2 ms of 3.
     */
    @Test
    void timesAnAcknowledgementOnceHoweverOftenItIsRepeated() {
        Frame alert = alert(1);
        for (int repeat = 0; repeat < 3; repeat++) {
            controllers.report(
                    Request.report(alert, 1, 3 * MS, new Report("knee", 1, Outcome.ACTED, MS)), (105 + repeat) * MS);
        }

        assertThat(acknowledgements)
                .containsExactly(new Acknowledgement("knee", 1, AlertKind.N1, Outcome.ACTED, 0.008, 8 * MS, MS));
        assertThat(knee().last()).isEqualTo(acknowledgements.get(0));
    }

    @Test
    void aLiarCanNeitherAnswerAnAlertThatWasNotSentNorActBeforeOne() {
        Frame alert = alert(1);
        for (long id : new long[] {0, 2, 65, 0xffff_ffffL, 1}) {
            for (Outcome outcome : List.of(Outcome.TOO_LATE, Outcome.ACTED, Outcome.DECLINED)) {
                controllers.report(
                        Request.report(alert, 1, 0, new Report("knee", id, outcome, 0xffff_ffffL)), 101 * MS);
            }
        }

        assertThat(acknowledgements)
                .extracting(Acknowledgement::outcome)
                .containsExactly(Outcome.TOO_LATE, Outcome.ACTED);
        assertThat(acknowledgements).allMatch(answer -> answer.alertId() == 1 && answer.afterUs() == 5 * MS);
    }

    @Test
    void endlessNamesFillABoundedTableThatEmptiesAgain() {
        for (int i = 0; i < 1000; i++) {
            controllers.report(Request.report(beat(0), 1, 0, Report.alive("c" + i)), MS);
        }
        assertThat(shown).hasSize(33);
        assertThat(controllers.report(Request.report(beat(0), 1, 0, Report.alive("knee")), MS))
                .isTrue();

        controllers.tick(61_000 * MS);
        assertThat(shown).containsExactly("knee");
    }

    @Override
    public void added(String name, Supplier<ControllerStatus> status) {
        shown.add(name);
    }

    @Override
    public void removed(String name) {
        shown.remove(name);
    }

    @Override
    public void acknowledged(Acknowledgement acknowledgement) {
        acknowledgements.add(acknowledgement);
    }

    private ControllerStatus knee() {
        return controllers.statuses().get(0);
    }

    private Frame alert(long id) {
        Frame alert = new Frame(1, 1, 100 * MS, id, ServerFixture.ARMED, new Frame.Alert(AlertKind.N1, 0, 1, 5 * MS));
        controllers.sent(alert);
        return alert;
    }

    private static Frame beat(long sentMs) {
        return new Frame(1, 1, sentMs * MS, 0, ServerFixture.ARMED, Frame.Alert.NONE);
    }
}
