package dev.brace.app.daemon;

import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.io.lsl.LslSettings;
import dev.brace.model.Model;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.util.List;
import java.util.Random;
import java.util.UUID;

/** A small model, and an LSL of its own, for tests of the live path. */
public final class LiveFixtures {
    /** The model reads EEG and IMU. It is linear, so that it trains quickly. */
    public static final Model MODEL = ModelTrainer.train(
            List.of(new WalkingSimulation(walk(1, 100))),
            TrainingPlan.of(WalkingSimulation.SLIP).with(NetworkSettings.DEFAULT.with(Architecture.LDA)),
            Progress.NONE);

    private LiveFixtures() {}

    /** Returns a walk with frequent slips and a large N1. */
    public static SimulationSettings walk(long seed, double durationS) {
        return SimulationSettings.of(seed, durationS)
                .withSlipsEvery(2.5, 3.5)
                .withN1(90, 150)
                .withKnocks(0);
    }

    public static LslSettings isolatedLsl() {
        int base = 20_000 + new Random().nextInt(300) * 40;
        return LslSettings.defaults()
                .withSession(UUID.randomUUID().toString())
                .withPorts(new LslSettings.Ports(base, base + 1, 32));
    }
}
