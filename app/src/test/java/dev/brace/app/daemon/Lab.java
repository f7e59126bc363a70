package dev.brace.app.daemon;

import dev.brace.app.simulator.Walk;
import dev.brace.app.simulator.Walker;
import dev.brace.io.lsl.LslSettings;
import dev.brace.model.Model;
import dev.brace.model.network.Architecture;
import dev.brace.model.training.Calibration;
import dev.brace.model.training.Progress;
import dev.brace.model.training.Recipe;
import dev.brace.model.training.TrainingPlan;
import java.util.List;
import java.util.Random;
import java.util.UUID;

/** A small model, and an LSL of its own, for tests of the live path. */
public final class Lab {
    /** Reads EEG and IMU. It is linear, so that it trains in a moment. */
    public static final Model MODEL = Calibration.train(
            List.of(new Walker(walk(1, 100))),
            TrainingPlan.of(Walker.SLIP).with(Recipe.DEFAULT.with(Architecture.LDA)),
            Progress.NONE);

    private Lab() {}

    /** Frequent slips with a large N1. */
    public static Walk walk(long seed, double durationS) {
        return Walk.of(seed, durationS).withSlipsEvery(2.5, 3.5).withN1(90, 150).withKnocks(0);
    }

    public static LslSettings isolated() {
        int base = 20_000 + new Random().nextInt(300) * 40;
        return LslSettings.defaults()
                .withSession(UUID.randomUUID().toString())
                .withPorts(new LslSettings.Ports(base, base + 1, 32));
    }
}
