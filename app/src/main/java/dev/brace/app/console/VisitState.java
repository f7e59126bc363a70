package dev.brace.app.console;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.util.List;

/**
 * What the console must remember to go on with a visit after a restart. Its fields are those of the file {@code
 * visit.json}.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class VisitState {
    static final int FORMAT = 1;

    int format = FORMAT;

    String participant = "";

    /** When the cap was last fitted, in milliseconds since 1970. */
    long capFittedMs;

    /** The labels of the markers. */
    String event = "slip";

    String sham = "sham";

    /** The names of the streams that the calibration records. */
    List<String> streams = List.of();

    /** The recordings that the operator has discarded with "Start over". */
    List<String> setAside = List.of();

    /** The model in use, as the page names it, or an empty string. */
    String model = "";

    /** The step on the model's curve. */
    int step;

    /** The electrodes that the operator has excluded in the console. */
    List<String> excluded = List.of();

    /** Forgets what held only while the cap stayed on. */
    void refitCap() {
        capFittedMs = System.currentTimeMillis();
        model = "";
        excluded = List.of();
    }
}
