package dev.brace.app.clients;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running program, and what it has printed. */
final class ClientProcess implements AutoCloseable {
    private static final int TURNS = 4000;

    final List<String> lines = new CopyOnWriteArrayList<>();

    private final Process process;
    private int seen;

    ClientProcess(List<String> command) throws IOException {
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        new Thread(() -> process.inputReader(StandardCharsets.UTF_8).lines().forEach(lines::add)).start();
    }

    /** Waits for a further line that starts so. */
    void await(String start) throws InterruptedException {
        until(start, () -> {});
    }

    /** Repeats the step until then, since on a busy machine a client rightly refuses some frames as stale. */
    void until(String start, Runnable step) throws InterruptedException {
        for (int turn = 0; turn < TURNS; turn++) {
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

    /** Waits until the latest state that the program has printed is this one. */
    void awaitState(String state) throws InterruptedException {
        while (!latestState().equals("state " + state)) {
            await("state");
        }
    }

    private String latestState() {
        return lines.stream().filter(line -> line.startsWith("state")).reduce("", (earlier, later) -> later);
    }

    /** Waits for a line that has the pattern, and returns its group. */
    int number(String regex) throws InterruptedException {
        for (int turn = 0; turn < TURNS; turn++) {
            Matcher matcher = Pattern.compile(regex).matcher(lines.toString());
            if (matcher.find()) {
                return Integer.parseInt(matcher.group(1));
            }
            Thread.sleep(10);
        }
        throw new AssertionError("no '" + regex + "' in " + lines);
    }

    void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
