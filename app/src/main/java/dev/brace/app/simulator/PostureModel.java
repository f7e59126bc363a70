package dev.brace.app.simulator;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Simulates a standing person's front-to-back motion: a slow lean, quiet sway, and one lurch in every time slot. */
final class PostureModel {
    private static final double FOOT_LIMIT_CM = 11;
    private static final double LEAN_CM = 4;
    private static final double SLOT_S = 5;
    private static final double LURCH_OUT_S = 0.7;
    private static final double LURCH_RETURN_S = 2.2;
    private static final double N1_BEFORE_TURN_S = 0.164;

    /**
     * An N1 occurs when the time to boundary before it is below this value. The sway study should recover this
     * relation.
     */
    private static final double N1_TIME_TO_BOUNDARY_S = 1.05;

    private static final double TIME_STEP_S = 0.005;

    /** Describes an N1. Its size is relative to the usual size, and 0 means that there is none. */
    record N1Response(double peakS, double size) {}

    private record Lurch(double onsetS, double reachCm) {}

    private final SimulationSettings settings;
    private final SmoothNoise quietSway;
    private final double leanPhase;
    private long lurchSlot = -1;
    private Lurch lurch = new Lurch(0, 0);
    private long responseSlot = -1;
    private N1Response response = new N1Response(0, 0);

    PostureModel(SimulationSettings settings) {
        this.settings = settings;
        quietSway = new SmoothNoise(
                settings.runRandom("sway"),
                0.1,
                1.2,
                settings.personRandom("sway").nextDouble(0.3, 0.42));
        leanPhase = settings.runRandom("lean").nextDouble(2 * Math.PI);
    }

    DoubleStream lurchOnsetsS() {
        return DoubleStream.iterate(0, timeS -> timeS + SLOT_S)
                .map(timeS -> lurchAt(timeS).onsetS)
                .takeWhile(onsetS -> onsetS < settings.durationS());
    }

    /** Returns the centre of pressure, measured from the middle of the feet. */
    double copCm(double timeS) {
        return LEAN_CM * Math.sin(timeS / 9 + leanPhase) + swayCm(timeS);
    }

    /** Returns the centre of pressure without the slow lean. */
    double swayCm(double timeS) {
        Lurch current = lurchAt(timeS);
        double sinceOnsetS = timeS - current.onsetS;
        double shape = sinceOnsetS < LURCH_OUT_S
                ? Waveforms.pulse(sinceOnsetS, 2 * LURCH_OUT_S)
                : Waveforms.pulse(sinceOnsetS - LURCH_OUT_S + LURCH_RETURN_S, 2 * LURCH_RETURN_S);
        return quietSway.at(timeS) + current.reachCm * shape;
    }

    /** Returns the N1 of the time slot that contains the given time. */
    N1Response responseAt(double timeS, boolean related) {
        long slot = (long) (timeS / SLOT_S);
        if (slot != responseSlot) {
            responseSlot = slot;
            SplittableRandom random = randomFor("n1", slot);
            double size = random.nextDouble(0.7, 1.3);
            if (related) {
                double peakS = turnS(lurchAt(timeS)) - N1_BEFORE_TURN_S + random.nextGaussian(0, 0.015);
                response = new N1Response(peakS, timeToBoundaryS(peakS - 0.175) < N1_TIME_TO_BOUNDARY_S ? size : 0);
            } else {
                response = new N1Response(
                        slot * SLOT_S + random.nextDouble(0.15, SLOT_S - 0.3), random.nextBoolean() ? size : 0);
            }
        }
        return response;
    }

    /**
     * Returns the lurch of the time slot that contains the given time. The first lurch starts late enough for a rule's
     * filters to settle.
     */
    private Lurch lurchAt(double timeS) {
        long slot = (long) (timeS / SLOT_S);
        if (slot != lurchSlot) {
            lurchSlot = slot;
            SplittableRandom random = randomFor("lurch", slot);
            double onsetS =
                    slot * SLOT_S + random.nextDouble(slot == 0 ? 1.5 : 0.1, SLOT_S - LURCH_OUT_S - LURCH_RETURN_S);
            lurch = new Lurch(onsetS, random.nextDouble(3.4, 5) * (random.nextBoolean() ? 1 : -1));
        }
        return lurch;
    }

    private SplittableRandom randomFor(String purpose, long slot) {
        return new SplittableRandom(settings.runRandom(purpose).nextLong() + slot);
    }

    /** Returns the time at which a lurch stops and turns back. */
    private double turnS(Lurch arrested) {
        double timeS = arrested.onsetS + LURCH_OUT_S / 2;
        while (velocityCmS(timeS) * arrested.reachCm > 0) {
            timeS += TIME_STEP_S;
        }
        return timeS;
    }

    private double timeToBoundaryS(double timeS) {
        double velocity = velocityCmS(timeS);
        return (Math.copySign(FOOT_LIMIT_CM, velocity) - copCm(timeS)) / velocity;
    }

    private double velocityCmS(double timeS) {
        return (copCm(timeS + TIME_STEP_S) - copCm(timeS - TIME_STEP_S)) / (2 * TIME_STEP_S);
    }
}
