package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.CliResult;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.evaluation.Evaluation;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.settings.TrainingPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Calibrates on simulated walks with no slip and with a few. The simulator's N1 and jolt share no code with the
 * prior's.
 */
class FewSlipsTest {
    private static final SimulationSettings WALK =
            SimulationSettings.of(1, 100).withEeg(250, 16).withKnocks(0);
    private static final SimulationSettings TRIAL =
            SimulationSettings.of(2, 120).withEeg(250, 16).withSlipsEvery(5, 8).withKnocks(0);

    @TempDir
    Path folder;

    @Test
    void aWalkWithNoSlipGivesAModelThatFindsTheFirstSlips() throws IOException {
        Path file = folder.resolve("m.brace");
        CliResult trained = CliResult.run(
                new TrainCommand(),
                walk(WALK.withSlips(SimulationSettings.Slips.NEVER)),
                "--unperturbed",
                "--use=eeg,imu",
                "--out=" + file);
        assertThat(trained.out()).contains("Verdict: MARGINAL. No slip was seen", "times a minute in 1.7 minutes");
        Model model = ModelFile.read(file);
        // The simulator's usual N1 of 35 µV is found below, so the size that the verdict gives must be under that.
        assertThat(model.provenance().prior().supportedN1Microvolts())
                .isBetween(3, model.provenance().prior().n1Microvolts())
                .isLessThan(35);
        assertThat(metrics(model, AlertKind.PERTURBATION).sensitivity()).isOne();
        assertThat(metrics(model, AlertKind.PERTURBATION).falseAlerts()).isZero();
        assertThat(metrics(model, AlertKind.N1).sensitivity()).isGreaterThan(0.8);
        assertThat(metrics(model, AlertKind.N1).falseAlerts()).isLessThanOrEqualTo(1);
    }

    @Test
    void twoSlipsAreBlendedWithThePrior() throws IOException {
        Path file = folder.resolve("m.brace");
        CliResult trained = CliResult.run(
                new TrainCommand(), walk(WALK.withSlipsEvery(35, 40)), "--event=slip", "--use=eeg", "--out=" + file);
        assertThat(trained.out()).containsPattern("Verdict: MARGINAL. Only [23] slip");
        assertThat(metrics(ModelFile.read(file), AlertKind.N1).sensitivity()).isGreaterThan(0.7);
    }

    @Test
    void aDetectorThatCannotUseThePriorNamesTheCure() throws IOException {
        CliResult trained = CliResult.run(
                new TrainCommand(),
                walk(SimulationSettings.of(1, 5)),
                "--unperturbed",
                "--arch=lda",
                "--out=" + folder.resolve("m.brace"));
        assertThat(trained.exitCode()).isNotZero();
        assertThat(trained.err()).contains("only 0 'slip' events", "other than lda");
    }

    private Path walk(SimulationSettings settings) throws IOException {
        Path file = folder.resolve("walk.xdf");
        XdfExporter.save(new WalkingSimulation(settings), file, "test");
        return file;
    }

    private static EventMetrics metrics(Model model, AlertKind kind) {
        TrainingPlan plan = TrainingPlan.of(WalkingSimulation.SLIP);
        Dataset trial = DatasetLoader.of(List.of(new WalkingSimulation(TRIAL)), model, plan)
                .dataset();
        return Evaluation.of(model, trial, List.of(new Fold("all", trial.all())), plan.budget())
                .alertsOf(kind)
                .orElseThrow()
                .metrics();
    }
}
