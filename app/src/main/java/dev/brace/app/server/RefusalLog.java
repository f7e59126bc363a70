package dev.brace.app.server;

import java.net.InetAddress;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Logs refused requests. Beyond a few in a second it logs only a count for each reason, so that a flood fills no disk.
 */
final class RefusalLog {
    private static final int LINES_PER_PERIOD = 5;
    private static final long PERIOD_US = 1_000_000;

    private final Consumer<String> log;
    private final Map<String, Integer> unlogged = new TreeMap<>();
    private long periodEndUs;
    private int lines;

    RefusalLog(Consumer<String> log) {
        this.log = log;
    }

    /** The reason must come from a bounded set of texts, because each is counted. */
    void add(String what, InetAddress from, String reason, long nowUs) {
        tick(nowUs);
        if (lines == 0) {
            periodEndUs = nowUs + PERIOD_US;
        }
        if (lines < LINES_PER_PERIOD) {
            lines++;
            log.accept("refused " + what + " from " + from.getHostAddress() + ": " + reason);
        } else {
            unlogged.merge(reason, 1, Integer::sum);
        }
    }

    void tick(long nowUs) {
        if (lines > 0 && nowUs >= periodEndUs) {
            lines = 0;
            if (!unlogged.isEmpty()) {
                StringJoiner counts = new StringJoiner("; ", "refused more requests: ", "");
                unlogged.forEach((reason, count) -> counts.add(count + " because " + reason));
                log.accept(counts.toString());
                unlogged.clear();
            }
        }
    }
}
