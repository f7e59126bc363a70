package dev.brace.app.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.dsp.signal.BadInputException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class WriteQueueTest {
    @Test
    void aStalledDiskDropsAndCountsSamplesAndNeverBlocksTheCaller() throws Exception {
        CompletableFuture<Void> disk = new CompletableFuture<>();
        AtomicInteger written = new AtomicInteger();
        WriteQueue queue = new WriteQueue(() -> {});
        queue.add(disk::join);
        for (int i = 0; i < 10; i++) {
            queue.offer((int) (WriteQueue.MAX_BYTES / 4.5), written::incrementAndGet);
        }
        disk.complete(null);
        queue.finish();
        assertThat(written).hasValue(4);
        assertThat(queue.dropped()).isEqualTo(6);
    }

    @Test
    void aFailedWriteReachesTheCaller() {
        WriteQueue queue = new WriteQueue(() -> {});
        queue.add(() -> {
            throw new BadInputException("disk full");
        });
        assertThatThrownBy(queue::finish).hasMessage("disk full");
    }

    @Test
    void runningOutOfMemoryIsAFailureToo() {
        WriteQueue queue = new WriteQueue(() -> {});
        queue.add(() -> {
            throw new OutOfMemoryError("heap");
        });
        assertThat(queue.finish(() -> {}, Duration.ofSeconds(20))).isFalse();
        assertThat(queue.failure().orElseThrow()).hasMessageContaining("heap");
    }
}
