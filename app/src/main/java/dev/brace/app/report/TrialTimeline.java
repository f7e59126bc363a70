package dev.brace.app.report;

import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.State;
import dev.brace.app.trial.StateSpan;
import dev.brace.app.trial.Trial;
import dev.brace.app.trial.TrialAlert;
import dev.brace.model.AlertKind;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Draws a trial's states, slips, alerts and acknowledgements, each in a lane of its own. */
final class TrialTimeline implements Figure {
    private static final int WIDTH = 1000;
    private static final int LEFT = 110;
    private static final int RIGHT = WIDTH - 20;
    private static final int LANE_HEIGHT = 26;
    private static final int CHAR_WIDTH = 7;

    private final SvgBuilder svg = new SvgBuilder();
    private final Plot.Axis time;
    private int top;

    TrialTimeline(Trial trial) {
        time = new Plot.Axis("", 0, trial.durationS());
        lane("state", () -> trial.states().forEach(this::drawState));
        lane(
                "slips",
                () -> trial.slips()
                        .forEach(slip -> mark(
                                slip.timeS(),
                                trial.hit(slip, TrialAlert.SLIP_KINDS).isPresent() ? Mark.GOOD : Mark.BAD)));
        Stream.concat(trial.alerts().sent().stream(), trial.alerts().withheld().stream())
                .map(TrialAlert::kind)
                .distinct()
                .sorted()
                .forEach(kind -> lane(kind.id(), () -> drawAlerts(trial, kind)));
        List<TrialAlert.Answer> answers = trial.alerts().sent().stream()
                .flatMap(alert -> alert.answers().stream())
                .toList();
        answers.stream()
                .map(TrialAlert.Answer::controller)
                .distinct()
                .forEach(name -> lane(
                        name,
                        () -> answers.stream()
                                .filter(answer -> answer.controller().equals(name))
                                .forEach(answer -> mark(
                                        answer.timeS(),
                                        answer.outcome().equals(Outcome.ACTED.id()) ? Mark.GOOD : Mark.HOLLOW))));
        for (double tick : time.ticks()) {
            svg.line("grid", toPixelX(tick), top, toPixelX(tick), top + 5);
            svg.text("middle", toPixelX(tick), top + 18, TrialTables.clock(tick).replace(".0", ""));
        }
    }

    /** Each mark has its own shape, so that colour is not the only sign. */
    private enum Mark {
        GOOD("●"),
        BAD("✕"),
        HOLLOW("○");

        final String symbol;

        Mark(String symbol) {
            this.symbol = symbol;
        }
    }

    @Override
    public String html() {
        return svg.figure(
                "timeline",
                "● a slip that was found, an alert that was sent, or a controller that acted. ✕ a missed slip or a false alert. ○ an alert that was withheld, or a controller that did not act.",
                0,
                WIDTH,
                top + 24);
    }

    private void lane(String name, Runnable drawContents) {
        svg.text("end", LEFT - 10, top + LANE_HEIGHT / 2.0 + 4, name);
        svg.line("grid", LEFT, top + LANE_HEIGHT, RIGHT, top + LANE_HEIGHT);
        drawContents.run();
        top += LANE_HEIGHT;
    }

    /** Even the briefest state is drawn one unit wide. */
    private void drawState(StateSpan span) {
        double width = Math.max(1, toPixelX(span.toS()) - toPixelX(span.fromS()));
        svg.draw(
                "<rect class=\"%s\" x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\"><title>%s</title></rect>",
                span.state(),
                toPixelX(span.fromS()),
                top + 2,
                width,
                LANE_HEIGHT - 4,
                HtmlPage.escape(span.description()));
        if (width > CHAR_WIDTH * span.state().length()) {
            svg.draw(
                    "<text class=\"%s\" x=\"%.1f\" y=\"%d\">%s</text>",
                    span.state().equals(State.DEGRADED.id()) ? "on-light" : "on-dark",
                    toPixelX(span.fromS()) + width / 2,
                    top + 17,
                    span.state());
        }
    }

    private void drawAlerts(Trial trial, AlertKind kind) {
        trial.alerts().sent().stream()
                .filter(alert -> alert.kind() == kind)
                .forEach(alert -> mark(alert.timeS(), alert.isFalse(trial.slips()) ? Mark.BAD : Mark.GOOD));
        trial.alerts().withheld().stream()
                .filter(alert -> alert.kind() == kind)
                .forEach(alert -> mark(alert.timeS(), Mark.HOLLOW));
    }

    private void mark(double timeS, Mark mark) {
        svg.draw(
                "<text class=\"mark %s\" x=\"%.1f\" y=\"%d\">%s<title>%s</title></text>",
                mark.name().toLowerCase(Locale.ROOT), toPixelX(timeS), top + 18, mark.symbol, TrialTables.clock(timeS));
    }

    private double toPixelX(double timeS) {
        return LEFT + (RIGHT - LEFT) * time.fractionOf(timeS);
    }
}
