package dev.brace.app.demo;

import dev.brace.app.client.Subscription;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Report;
import dev.brace.model.AlertKind;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** The state machine of docs/clients/controller.c, so that the demo needs no C compiler. It moves nothing. */
final class DemoController implements Subscription.Listener {
    private static final String NAME = "demo";
    private static final long STIFF_US = 700_000;
    private static final long STEP_US = 600_000;

    private enum Mode {
        SAFE("goes safe"),
        RELAXED("relaxes"),
        STIFF("stiffens"),
        COMMITTED("commits to a step");

        private final String action;

        Mode(String action) {
            this.action = action;
        }
    }

    private final Subscription subscription;
    private final Consumer<String> actions;
    private Mode mode = Mode.SAFE;
    private boolean watching;
    private long modeEndsNs = System.nanoTime();
    private long stiffenedFor;

    DemoController(InetSocketAddress daemon, Consumer<String> actions) throws IOException {
        this.actions = actions;
        subscription = new Subscription(daemon, this);
    }

    /** Answers each frame until the daemon stops. */
    void run() throws IOException {
        try (subscription) {
            while (subscription.poll()) {
                subscription.report(Report.alive(NAME));
                supervise();
            }
        }
    }

    @Override
    public void alert(Frame frame) {
        AlertKind kind = frame.alert().kind();
        boolean acts =
                mode != Mode.SAFE && mode != Mode.COMMITTED && (kind == AlertKind.PERTURBATION || kind == AlertKind.N1);
        if (acts && kind == AlertKind.PERTURBATION) {
            stiffenedFor = frame.alertId();
            enter(Mode.STIFF, STIFF_US);
        } else if (acts) {
            subscription.moving(STEP_US);
            enter(Mode.COMMITTED, STEP_US);
        }
        subscription.report(new Report(NAME, frame.alertId(), acts ? Outcome.ACTED : Outcome.DECLINED, 0));
    }

    @Override
    public void unconfirmed(Frame frame) {
        if (mode == Mode.STIFF && frame.alert().perturbationId() == stiffenedFor) {
            enter(Mode.RELAXED, 0);
        }
    }

    @Override
    public void status(Frame frame) {
        watching = frame.status().state().sendsAlerts();
    }

    @Override
    public void silence() {
        watching = false;
    }

    @Override
    public void lost(long alerts) {
        // The scorer has its own subscription, and counts these.
    }

    private void supervise() {
        if (!watching) {
            enter(Mode.SAFE, 0);
        } else if (System.nanoTime() - modeEndsNs >= 0) {
            enter(Mode.RELAXED, 0);
        }
    }

    private void enter(Mode next, long forUs) {
        if (next != mode) {
            actions.accept(next.action);
        }
        mode = next;
        modeEndsNs = System.nanoTime() + 1000 * forUs;
    }
}
