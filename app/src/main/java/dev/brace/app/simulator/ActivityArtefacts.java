package dev.brace.app.simulator;

import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Simulates what head turns and talking add to the EEG. */
final class ActivityArtefacts {
    private static final int LOOKS_PER_EPISODE = 4;
    private static final double TURN_S = 0.6;
    /** The eyes reach the target first, and return to the middle as the head catches up. */
    private static final double EYE_LEAD_S = 0.15;

    private static final double CAP_DRAG_UV = 60;
    private static final double EYE_UV = 80;
    private static final double NECK_UV = 30;
    private static final double JAW_UV = 45;
    private static final double TONGUE_UV = 25;
    private static final double PHRASE_S = 3;
    private static final double SYLLABLE_HZ = 4.5;

    private final ActivitySchedule schedule;
    private final double[] dragMap;
    private final double[] eyeMap;
    private final double[] neckMap;
    private final double[] jawMap;
    private final double[] tongueMap;
    private final SmoothNoise tongue;
    private final SmoothNoise syllableTiming;
    private final LowPassNoise[] muscleNoise;
    private final double[] slowMuscleNoise;
    private final double highPassGain;

    ActivityArtefacts(SimulationSettings settings, ElectrodeCap cap, ActivitySchedule schedule) {
        this.schedule = schedule;
        dragMap = cap.movementMap(settings.personRandom("cap drag"));
        eyeMap = cap.sourceMap(55, 65, 35);
        Waveforms.addScaled(eyeMap, cap.sourceMap(-55, 65, 35), -1);
        neckMap = cap.sourceMap(-45, -80, 30);
        Waveforms.addScaled(neckMap, cap.sourceMap(45, -80, 30), 1);
        jawMap = cap.sourceMap(-85, 10, 30);
        Waveforms.addScaled(jawMap, cap.sourceMap(85, 10, 30), 1);
        // The muscles of the face reach the forehead, more weakly than those of the jaw reach the temples.
        Waveforms.addScaled(jawMap, cap.sourceMap(0, 90, 30), 0.4);
        tongueMap = cap.sourceMap(0, 100, 60);
        SplittableRandom random = settings.runRandom("activity artefacts");
        tongue = new SmoothNoise(random, 0.5, 4, TONGUE_UV);
        syllableTiming = new SmoothNoise(random, 0.2, 1, 0.3);
        double rateHz = settings.eeg().rateHz();
        muscleNoise = Stream.generate(() -> new LowPassNoise(random, 100, rateHz))
                .limit(dragMap.length)
                .toArray(LowPassNoise[]::new);
        slowMuscleNoise = new double[dragMap.length];
        highPassGain = 1 - Math.exp(-2 * Math.PI * 20 / rateHz);
    }

    /** Adds the artefacts to one sample. Call it once for each sample, in order. */
    void addTo(double[] valuesUv, double timeS) {
        ActivitySchedule.Episode head = schedule.episodeAt(Activity.HEAD, timeS);
        if (head != null) {
            addHeadTurn(valuesUv, timeS - head.startS(), head);
        }
        ActivitySchedule.Episode talk = schedule.episodeAt(Activity.TALK, timeS);
        if (talk != null) {
            addSpeech(valuesUv, timeS, talk);
        }
    }

    private void addHeadTurn(double[] valuesUv, double sinceStartS, ActivitySchedule.Episode episode) {
        double periodS = episode.durationS() / LOOKS_PER_EPISODE;
        double size = episode.variation() * ((int) (sinceStartS / periodS) % 2 == 0 ? 1 : -1);
        double sinceTurnS = sinceStartS % periodS - EYE_LEAD_S;
        double lookS = 0.7 * periodS;
        double angle = size * Waveforms.plateau(sinceTurnS, lookS, TURN_S);
        double speed = size * turnSpeed(sinceTurnS, lookS);
        // The cables drag on the cap while the head moves, and the skin stays stretched until it turns back.
        Waveforms.addScaled(valuesUv, dragMap, CAP_DRAG_UV * (speed + 0.5 * angle));
        Waveforms.addScaled(valuesUv, eyeMap, EYE_UV * size * turnSpeed(sinceTurnS + EYE_LEAD_S, lookS));
        addMuscle(valuesUv, neckMap, NECK_UV * (Math.abs(speed) + 0.5 * Math.abs(angle)));
    }

    private static double turnSpeed(double sinceTurnS, double lookS) {
        return Waveforms.pulse(sinceTurnS, TURN_S) - Waveforms.pulse(sinceTurnS - lookS + TURN_S, TURN_S);
    }

    private void addSpeech(double[] valuesUv, double timeS, ActivitySchedule.Episode episode) {
        double periodS = episode.durationS() / Math.round(episode.durationS() / PHRASE_S);
        // Each phrase ends with a pause for breath.
        double phrase = Waveforms.plateau((timeS - episode.startS()) % periodS, 0.8 * periodS, 0.2);
        double syllable = 0.6 + 0.4 * Math.sin(2 * Math.PI * (SYLLABLE_HZ * timeS + syllableTiming.at(timeS)));
        Waveforms.addScaled(valuesUv, tongueMap, phrase * tongue.at(timeS));
        addMuscle(valuesUv, jawMap, JAW_UV * Math.abs(episode.variation()) * phrase * syllable);
    }

    /** Adds noise of about 20 to 100 Hz. Each electrode has its own, because it lies over its own motor units. */
    private void addMuscle(double[] valuesUv, double[] map, double sizeUv) {
        for (int i = 0; i < valuesUv.length; i++) {
            double noise = muscleNoise[i].next();
            slowMuscleNoise[i] += highPassGain * (noise - slowMuscleNoise[i]);
            valuesUv[i] += sizeUv * map[i] * (noise - slowMuscleNoise[i]);
        }
    }
}
