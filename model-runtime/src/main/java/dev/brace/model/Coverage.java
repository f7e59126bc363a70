package dev.brace.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Says how much of the recordings a detector was able to judge. The counts are of missed events during which it was not
 * deciding.
 *
 * @param baselineS the time away from any event in which it was deciding, and so could have raised a false alert
 * @param settling events that came before a file's first decision
 * @param atGaps events at a gap or a fault in the signal
 * @param atFileEnds events whose file ended before the time for a hit did
 */
public record Coverage(double baselineS, int settling, int atGaps, int atFileEnds) {
    public int mechanicalMisses() {
        return settling + atGaps + atFileEnds;
    }

    /**
     * Returns a sentence on the events that were missed for a mechanical reason, or an empty string if there were none.
     */
    public String describeMisses(AlertKind kind) {
        List<String> causes = new ArrayList<>();
        if (settling > 0) {
            causes.add(settling + " while the sensor was settling at a file's start");
        }
        if (atGaps > 0) {
            causes.add(atGaps + " at a gap or a fault in the signal");
        }
        if (atFileEnds > 0) {
            causes.add(atFileEnds + " at a file's end");
        }
        return causes.isEmpty()
                ? ""
                : kind.id() + " alerts missed " + mechanicalMisses() + " event(s) for a mechanical reason: "
                        + String.join(", ", causes) + ".";
    }
}
