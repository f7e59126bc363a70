package dev.brace.app.simulator;

import dev.brace.dsp.signal.Marker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides when each activity happens. Activities come one at a time, with steady walking between them. They come in
 * shuffled rounds, so that even a short walk has them all.
 */
final class ActivitySchedule {
    /** The belt takes this long to reach a new speed. */
    private static final double RAMP_S = 3;
    /** The last steps before standing, and the first after it, have this pace. */
    private static final double SLOWEST_PACE = 0.6;

    /**
     * Describes one occurrence of an activity.
     *
     * @param variation from 0.5 to 1 or -0.5 to -1, which makes the belt faster or slower, or turns the head to the
     *     right or left first
     */
    record Episode(Activity activity, double startS, double durationS, double variation) {
        double endS() {
            return startS + durationS;
        }
    }

    private final TreeMap<Double, Episode> episodesByStartS = new TreeMap<>();

    ActivitySchedule(SimulationSettings settings) {
        SplittableRandom random = settings.runRandom("activities");
        List<Activity> activities =
                settings.conditions().activities().stream().sorted().toList();
        List<Activity> round = new ArrayList<>();
        double startS = random.nextDouble(20, 30);
        while (!activities.isEmpty() && startS < settings.durationS()) {
            if (round.isEmpty()) {
                round.addAll(activities);
            }
            Activity activity = round.remove(random.nextInt(round.size()));
            Episode episode = new Episode(
                    activity,
                    startS,
                    random.nextDouble(activity.minDurationS, activity.maxDurationS),
                    (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1));
            episodesByStartS.put(startS, episode);
            startS = episode.endS() + random.nextDouble(20, 30);
        }
    }

    /** Returns the episode of an activity that is in progress at a time, if there is one. */
    @Nullable
    Episode episodeAt(Activity activity, double timeS) {
        Map.Entry<Double, Episode> latest = episodesByStartS.floorEntry(timeS);
        Episode episode = latest == null ? null : latest.getValue();
        return episode != null && episode.activity == activity && timeS < episode.endS() ? episode : null;
    }

    /** Returns 1 while the person walks and 0 while they stand. It changes smoothly between the two. */
    double walkingShare(double timeS) {
        Episode stop = episodeAt(Activity.STOP, timeS);
        return stop == null ? 1 : 1 - Waveforms.plateau(timeS - stop.startS, stop.durationS, RAMP_S);
    }

    /** Returns the cadence, relative to the usual one. */
    double pace(double timeS) {
        Episode change = episodeAt(Activity.SPEED, timeS);
        return change == null
                ? Waveforms.blend(SLOWEST_PACE, 1, walkingShare(timeS))
                : 1 + 0.4 * change.variation * Waveforms.plateau(timeS - change.startS, change.durationS, RAMP_S);
    }

    /** Returns the size of the walking movements, relative to their usual size. */
    double movementSize(double timeS) {
        return pace(timeS) * walkingShare(timeS);
    }

    List<Marker> markers() {
        List<Marker> markers = new ArrayList<>();
        for (Episode episode : episodesByStartS.values()) {
            markers.add(new Marker(episode.startS, episode.activity.id()));
            if (episode.activity == Activity.STOP) {
                markers.add(new Marker(episode.startS + RAMP_S, WalkingSimulation.STAND));
                markers.add(new Marker(episode.endS() - RAMP_S, WalkingSimulation.START));
            }
            markers.add(new Marker(episode.endS(), episode.activity.endMarker()));
        }
        return markers;
    }
}
