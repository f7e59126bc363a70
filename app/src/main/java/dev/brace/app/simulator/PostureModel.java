package dev.brace.app.simulator;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** A standing person's front-to-back motion: a slow lean, quiet sway, and one lurch in every slot of time. */
final class PostureModel {
    private static final double EDGE_CM = 11;
    private static final double LEAN_CM = 4;
    private static final double SLOT_S = 5;
    private static final double OUT_S = 0.7;
    private static final double BACK_S = 2.2;
    private static final double N1_BEFORE_TURN_S = 0.164;

    /** The planted relation: an N1 comes when the time to boundary before it is under this. */
    private static final double ALARMING_S = 1.05;

    private static final double STEP_S = 0.005;

    /** An N1, with its size relative to the usual; 0 for none. */
    record Response(double peakS, double size) {}

    private record Lurch(double onsetS, double reachCm) {}

    private final SimulationSettings walk;
    private final SmoothNoise quiet;
    private final double leanPhase;
    private long lurchSlot = -1;
    private Lurch lurch = new Lurch(0, 0);
    private long responseSlot = -1;
    private Response response = new Response(0, 0);

    PostureModel(SimulationSettings walk) {
        this.walk = walk;
        quiet = new SmoothNoise(walk.chance("sway"), 0.1, 1.2, walk.trait("sway").nextDouble(0.3, 0.42));
        leanPhase = walk.chance("lean").nextDouble(2 * Math.PI);
    }

    DoubleStream onsetsS() {
        return DoubleStream.iterate(0, timeS -> timeS + SLOT_S)
                .map(timeS -> lurchAt(timeS).onsetS)
                .takeWhile(onsetS -> onsetS < walk.durationS());
    }

    /** The centre of pressure, from the middle of the feet. */
    double copCm(double timeS) {
        return LEAN_CM * Math.sin(timeS / 9 + leanPhase) + swayCm(timeS);
    }

    /** The same without the lean. */
    double swayCm(double timeS) {
        Lurch now = lurchAt(timeS);
        double ageS = timeS - now.onsetS;
        double shape = ageS < OUT_S ? Waveforms.pulse(ageS, 2 * OUT_S) : Waveforms.pulse(ageS - OUT_S + BACK_S, 2 * BACK_S);
        return quiet.at(timeS) + now.reachCm * shape;
    }

    /** The response of this time's slot. */
    Response response(double timeS, boolean related) {
        long slot = (long) (timeS / SLOT_S);
        if (slot != responseSlot) {
            responseSlot = slot;
            SplittableRandom random = random("n1", slot);
            double size = random.nextDouble(0.7, 1.3);
            if (related) {
                double peakS = turnS(lurchAt(timeS)) - N1_BEFORE_TURN_S + random.nextGaussian(0, 0.015);
                response = new Response(peakS, timeToBoundaryS(peakS - 0.175) < ALARMING_S ? size : 0);
            } else {
                response = new Response(
                        slot * SLOT_S + random.nextDouble(0.15, SLOT_S - 0.3), random.nextBoolean() ? size : 0);
            }
        }
        return response;
    }

    /** The first lurch leaves time for a rule to settle. */
    private Lurch lurchAt(double timeS) {
        long slot = (long) (timeS / SLOT_S);
        if (slot != lurchSlot) {
            lurchSlot = slot;
            SplittableRandom random = random("lurch", slot);
            double onsetS = slot * SLOT_S + random.nextDouble(slot == 0 ? 1.5 : 0.1, SLOT_S - OUT_S - BACK_S);
            lurch = new Lurch(onsetS, random.nextDouble(3.4, 5) * (random.nextBoolean() ? 1 : -1));
        }
        return lurch;
    }

    private SplittableRandom random(String purpose, long slot) {
        return new SplittableRandom(walk.chance(purpose).nextLong() + slot);
    }

    /** When the lurch is arrested. */
    private double turnS(Lurch arrested) {
        double timeS = arrested.onsetS + OUT_S / 2;
        while (velocityCmS(timeS) * arrested.reachCm > 0) {
            timeS += STEP_S;
        }
        return timeS;
    }

    private double timeToBoundaryS(double timeS) {
        double velocity = velocityCmS(timeS);
        return (Math.copySign(EDGE_CM, velocity) - copCm(timeS)) / velocity;
    }

    private double velocityCmS(double timeS) {
        return (copCm(timeS + STEP_S) - copCm(timeS - STEP_S)) / (2 * STEP_S);
    }
}
