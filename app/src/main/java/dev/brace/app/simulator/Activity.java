package dev.brace.app.simulator;

import java.util.Locale;

/** Lists what a walker does besides walking steadily. */
public enum Activity {
    /** The belt slows, the person stands, and the belt starts again. */
    STOP(33, 39),
    /** The belt runs slower or faster, and then returns to its usual speed. */
    SPEED(25, 35),
    /** The person looks to one side and the other. */
    HEAD(10, 14),
    /** The person talks. */
    TALK(10, 20);

    final double minDurationS;
    final double maxDurationS;

    Activity(double minDurationS, double maxDurationS) {
        this.minDurationS = minDurationS;
        this.maxDurationS = maxDurationS;
    }

    /** Returns the name used in flags, which is also the label of the marker at the activity's start. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String endMarker() {
        return id() + " end";
    }
}
