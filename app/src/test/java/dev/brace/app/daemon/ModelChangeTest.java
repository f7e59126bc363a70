package dev.brace.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Ports;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.PlatePlacement;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.body.BodyChannels;
import dev.brace.model.detector.rule.SwayRule;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(90)
class ModelChangeTest {
    @Test
    void aModelWhoseRecordingCannotBeginLeavesTheRulesRunning(@TempDir Path folder) throws Exception {
        AtomicBoolean full = new AtomicBoolean();
        RecordingFolder shelf = () -> {
            if (full.get()) {
                throw new BadInputException("the disk is full");
            }
            return RecordingFolder.at(folder, "test").createFile();
        };
        DaemonSettings settings = new DaemonSettings(
                Engine.FROZEN,
                AlertSettings.local(Ports.ANY),
                DaemonSettings.DEFAULT_MAX_AGE,
                List.of(),
                "",
                List.of(),
                Optional.of(shelf),
                false,
                List.of(SwayRule.timeToBoundary(PlatePlacement.DEFAULT, new BaseOfSupport(-11, 11))),
                model -> List.of(),
                BodyChannels.NONE);
        try (Lsl lsl = new BuiltInLsl(LiveFixtures.isolatedLsl());
                Daemon daemon = new Daemon(Optional.empty(), lsl, settings, line -> {})) {
            full.set(true);
            assertThatThrownBy(() -> daemon.load(Optional.of(LiveFixtures.MODEL), Optional.of(shelf)))
                    .hasMessage("the disk is full");
            AtomicInteger steps = new AtomicInteger();
            daemon.runUntil(() -> steps.incrementAndGet() > 3);
            assertThat(daemon.inputs()).hasSize(1);
            assertThat(daemon.mark(0, "slip")).isFalse();

            full.set(false);
            daemon.load(Optional.of(LiveFixtures.MODEL), Optional.of(shelf));
            assertThat(daemon.inputs()).hasSize(3);
            assertThat(daemon.mark(0, "slip")).isTrue();
        }
    }
}
