package dev.brace.app.daemon.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.io.lsl.Lsl;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class InletPoolTest {
    /** A source that keeps vanishing starts the search afresh at every loss. */
    @Test
    void abandonedSearchesDoNotHoldUpTheNewest() throws InterruptedException {
        Semaphore answers = new Semaphore(0);
        Lsl slow = (Lsl)
                Proxy.newProxyInstance(Lsl.class.getClassLoader(), new Class<?>[] {Lsl.class}, (lsl, resolve, wait) -> {
                    answers.acquire();
                    return List.of();
                });
        try (InletPool inlets =
                new InletPool(slow, null, stream -> true, connection -> true, () -> false, line -> {})) {
            for (int loss = 0; loss < 10; loss++) {
                inlets.search(Set.of());
                inlets.forgetFound();
            }
            answers.release(2);
            while (inlets.found().isEmpty()) {
                inlets.search(Set.of());
                Thread.sleep(5);
            }

            assertThat(inlets.found()).contains("no stream");
        }
    }
}
