package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.CliResult;
import dev.brace.app.daemon.LiveFixtures;
import dev.brace.app.demo.DemoModel;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Timeout(120)
@Isolated("Training in other tests pauses the JVM for so long that the daemon would withhold the alert as stale.")
class DemoCommandTest {
    @Test
    void showsASlipItsAlertsAndASummaryThatSaysSimulated(@TempDir Path cache) throws IOException {
        DemoModel.loadOrTrain(cache, () -> LiveFixtures.MODEL, line -> {});
        double firstSlipS = new WalkingSimulation(SimulationSettings.of(2, 60))
                .markers().stream()
                        .filter(marker -> marker.matches(WalkingSimulation.SLIP))
                        .findFirst()
                        .orElseThrow()
                        .timeS();

        CliResult outcome = CliResult.run(new DemoCommand(), "--cache", cache, "--duration", (int) firstSlipS + 3);

        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(outcome.out())
                .containsPattern(
                        "(?s)simulated slip.*perturbation +alert +\\d+ ms after the slip.*perturbation +1 of 1 slips")
                .containsPattern(
                        "(?s)the controller stiffens.*acted on +1 of 1 slips, median \\d+ ms from slip to acknowledgement")
                .contains("The data are simulated");
        assertThat(outcome.err()).doesNotContain("Training", "7470");
    }
}
