package dev.brace.app.survey;

import dev.brace.app.daemon.input.StreamOverrides;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Listens to every LSL stream at once for a given duration, and reports on each. */
public final class StreamSurvey {
    private static final Duration RESOLVE_TIMEOUT = Duration.ofSeconds(1);
    private static final int MAX_STREAMS = 256;

    private StreamSurvey() {}

    /**
     * Returns a report for each stream, in order of name. The list is empty if no stream answers within the duration.
     */
    public static List<StreamReport> run(Lsl lsl, List<StreamOverrides> overrides, Duration duration)
            throws InterruptedException {
        long startNs = System.nanoTime();
        List<StreamInfo> streams = lsl.resolve(RESOLVE_TIMEOUT);
        while (streams.isEmpty() && System.nanoTime() - startNs < duration.toNanos()) {
            streams = lsl.resolve(RESOLVE_TIMEOUT);
        }
        if (streams.size() > MAX_STREAMS) {
            throw new BadInputException(streams.size() + " streams answered, and Brace looks at " + MAX_STREAMS
                    + " at most. Narrow the search with --lsl-scope or --lsl-session.");
        }
        List<StreamProbe> probes = streams.stream()
                .map(stream -> new StreamProbe(stream, overrides, lsl::nowS))
                .toList();
        List<Inlet> inlets = new ArrayList<>();
        try {
            for (int i = 0; i < streams.size(); i++) {
                inlets.add(lsl.inlet(streams.get(i), probes.get(i)));
            }
            Thread.sleep(streams.isEmpty() ? 0 : duration.toMillis());
        } finally {
            inlets.forEach(Inlet::close);
        }
        return probes.stream().map(StreamProbe::report).toList();
    }
}
