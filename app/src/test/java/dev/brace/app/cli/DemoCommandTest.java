package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.daemon.Lab;
import dev.brace.app.demo.DemoModel;
import dev.brace.app.simulator.Walk;
import dev.brace.app.simulator.Walker;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DemoCommandTest {
    @Test
    void showsASlipItsAlertsAndASummaryThatSaysSimulated(@TempDir Path cache) throws IOException {
        DemoModel.cachedIn(cache, () -> Lab.MODEL, line -> {});
        double firstSlipS = new Walker(Walk.of(2, 60))
                .markers().stream()
                        .filter(marker -> marker.matches(Walker.SLIP))
                        .findFirst()
                        .orElseThrow()
                        .timeS();

        Outcome outcome = Outcome.of(new DemoCommand(), "--cache", cache, "--duration", (int) firstSlipS + 3);

        assertThat(outcome.exit()).as(outcome.err()).isZero();
        assertThat(outcome.out())
                .containsPattern(
                        "(?s)simulated slip.*perturbation +alert +\\d+ ms after the slip.*perturbation +1 of 1 slips")
                .contains("The data are simulated");
        assertThat(outcome.err()).doesNotContain("Training", "7470");
    }
}
