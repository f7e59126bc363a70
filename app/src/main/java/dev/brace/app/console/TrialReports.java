package dev.brace.app.console;

import dev.brace.app.server.HttpReply;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileNames;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Runs {@code brace report} on finished trials, and serves the pages. A browser opens a page without the key, so its
 * address holds a secret that only the feed gives out. Use it only on the daemon's own thread.
 */
final class TrialReports {
    static final String PATH_PREFIX = "/reports/";

    /** A report has its own style sheet, and needs no script. */
    private static final String SECURITY_POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

    private static final Duration STOPPING_LIMIT = Duration.ofSeconds(15);

    private final ConsoleWorkspace workspace;
    private final Map<Path, BraceSubprocess> runningByTrial = new HashMap<>();
    private final String secret = UUID.randomUUID().toString();

    TrialReports(ConsoleWorkspace workspace) {
        this.workspace = workspace;
    }

    String addressOf(Path trial) {
        return PATH_PREFIX + secret + "/" + URLEncoder.encode(FileNames.stem(trial), StandardCharsets.UTF_8) + ".html";
    }

    /** Starts writing a trial's report beside it, unless that has been done. */
    void write(Path trial, VisitState visit) {
        if (!runningByTrial.containsKey(trial) && !Files.exists(pageOf(trial))) {
            List<String> command = new ArrayList<>(workspace.reportCommand());
            command.addAll(visit.sham.isEmpty() ? List.of() : List.of("--sham=" + visit.sham));
            command.addAll(List.of(
                    "--event=" + visit.event,
                    "--out=" + pageOf(trial),
                    trial.toAbsolutePath().toString()));
            runningByTrial.put(trial, new BraceSubprocess(command));
        }
    }

    /**
     * Returns the report, or a page that reloads itself until the report is written. A trial that a crash ended gets
     * its report now.
     */
    HttpReply replyFor(Path trial, VisitState visit) {
        try {
            write(trial, visit);
            BraceSubprocess running = runningByTrial.get(trial);
            if (running != null && running.summary().isEmpty()) {
                return HttpReply.text(HttpResponseStatus.OK, "The report is being written. It will appear here.\n")
                        .with("refresh", "1");
            }
            runningByTrial.remove(trial);
            return new HttpReply(HttpResponseStatus.OK, "text/html; charset=utf-8", Files.readAllBytes(pageOf(trial)))
                    .with(HttpHeaderNames.CONTENT_SECURITY_POLICY, SECURITY_POLICY);
        } catch (BadInputException | IOException e) {
            runningByTrial.remove(trial);
            return HttpReply.text(
                    HttpResponseStatus.INTERNAL_SERVER_ERROR, "There is no report: " + e.getMessage() + "\n");
        }
    }

    /** Waits for the reports that are being written, so that they are there when Brace has stopped. */
    void awaitAll() {
        runningByTrial.values().forEach(running -> running.await(STOPPING_LIMIT));
    }

    private static Path pageOf(Path trial) {
        return trial.toAbsolutePath().resolveSibling(FileNames.stem(trial) + ".html");
    }
}
