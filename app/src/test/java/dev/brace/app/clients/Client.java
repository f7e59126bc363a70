package dev.brace.app.clients;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** One of the example clients, running. */
final class Client implements AutoCloseable {
    final List<String> lines = new CopyOnWriteArrayList<>();

    private final Process process;
    private int seen;

    Client(List<String> command) throws IOException {
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        new Thread(() -> process.inputReader(StandardCharsets.UTF_8).lines().forEach(lines::add)).start();
    }

    /** Waits for a further line that starts so. */
    void await(String start) throws InterruptedException {
        until(start, () -> {});
    }

    /** Repeats the step until then, since on a busy machine a client rightly refuses some frames as stale. */
    void until(String start, Runnable step) throws InterruptedException {
        for (int turn = 0; turn < 2000 && process.isAlive(); turn++) {
            if (turn % 30 == 0) {
                step.run();
            }
            Thread.sleep(10);
            while (seen < lines.size()) {
                if (lines.get(seen++).startsWith(start)) {
                    return;
                }
            }
        }
        throw new AssertionError("no '" + start + "' in " + lines);
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        process.onExit().join();
    }
}
