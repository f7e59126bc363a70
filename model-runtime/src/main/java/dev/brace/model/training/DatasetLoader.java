package dev.brace.model.training;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.ImpactFinder;
import dev.brace.model.training.dataset.OnsetRefiner;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.TrainingPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the channels to train on, and loads them from the recordings.
 *
 * @param notes tell the user what was left out or moved
 */
public record DatasetLoader(Dataset dataset, List<String> notes) {

    /** Chooses the sources from the first recording, conditions them in all recordings, and finds the onsets. */
    public static DatasetLoader of(List<Recording> recordings, TrainingPlan plan) {
        Dataset.requireMarker(recordings, plan.event());
        DatasetLoader loaded = ofUnperturbed(recordings, plan);
        if (loaded.dataset.onsetsS().length == 0) {
            throw new BadInputException(
                    "there are only 0 '" + plan.event()
                            + "' events inside the recordings. Check the markers' times with 'brace inspect'. For a walk with no slip, give 'train' --unperturbed.");
        }
        return loaded;
    }

    /** Does the same for recordings that need hold no event. Any that are marked are still taken as events. */
    public static DatasetLoader ofUnperturbed(List<Recording> recordings, TrainingPlan plan) {
        List<String> notes = new ArrayList<>();
        List<ChannelSelection> sources =
                sources(recordings, sensors(plan), plan.network().preset(), notes);
        for (Recording recording : recordings) {
            sources.forEach(source -> require(source, recording));
        }
        return of(recordings, sources, plan, notes);
    }

    /** Loads a model's sources, any of which may be absent. */
    public static DatasetLoader of(List<Recording> recordings, Model model, TrainingPlan plan) {
        Dataset.requireMarker(recordings, plan.event());
        return of(recordings, model.inputs().stream().map(Input::source).toList(), plan, new ArrayList<>());
    }

    private static DatasetLoader of(
            List<Recording> recordings, List<ChannelSelection> sources, TrainingPlan plan, List<String> notes) {
        Dataset dataset = Dataset.of(recordings, sources, plan.event());
        if (!plan.sham().isEmpty()) {
            dataset = dataset.withShams(recordings, plan.sham());
            long marked = recordings.stream()
                    .flatMap(recording -> recording.markers().stream())
                    .filter(marker -> marker.matches(plan.sham()))
                    .count();
            if (dataset.shamsS().length < marked) {
                notes.add((marked - dataset.shamsS().length) + " of " + marked
                        + " shams were too near an event, and were left out.");
            }
        }
        if (plan.network().preset() == Preset.FALLS) {
            notes.add(
                    "Each fall is timed from 400 ms before its impact, so only an alert before the impact is a hit. Its lead is 400 ms minus the delay.");
            return new DatasetLoader(
                    dataset.withOnsets(
                            ImpactFinder.onsetsS(dataset.series().get(0), sources.get(0), dataset.onsetsS())),
                    notes);
        }
        return new DatasetLoader(plan.refineOnsets() ? refined(dataset, recordings, plan, notes) : dataset, notes);
    }

    private static Set<Sensor> sensors(TrainingPlan plan) {
        if (plan.network().preset() != Preset.FALLS) {
            return plan.sensors();
        }
        if (plan.refineOnsets() || plan.sensors().stream().anyMatch(sensor -> sensor != Sensor.IMU)) {
            throw new BadInputException(
                    "--preset falls reads only IMUs, and times each fall by its impact. Give --use imu, and leave out --refine-onsets.");
        }
        return Set.of(Sensor.IMU);
    }

    private static void require(ChannelSelection source, Recording recording) {
        try {
            if (source.find(recording.streams()).isEmpty()) {
                throw new BadInputException(
                        "there is no " + source.sensor().id()
                                + " stream, as there is in the first file. Leave it out, or name the shared sensors with --use.");
            }
        } catch (BadInputException e) {
            throw e.withFileName(recording.name());
        }
    }

    private static Dataset refined(Dataset dataset, List<Recording> recordings, TrainingPlan plan, List<String> notes) {
        ChannelSelection imu = sources(recordings, Set.of(Sensor.IMU), Preset.BRACE, new ArrayList<>())
                .get(0);
        Dataset body = Dataset.of(recordings, List.of(imu), plan.event());
        double[] refinedS = OnsetRefiner.refine(body.series().get(0), imu.channels(), body.onsetsS());
        // Each dataset places the recordings on a clock of its own.
        double[] onsetsS = IntStream.range(0, recordings.size())
                .boxed()
                .flatMapToDouble(i -> {
                    Dataset.FileSpan part = body.parts().get(i);
                    return Arrays.stream(part.spans().filter(refinedS))
                            .map(t -> t - part.fromS() + dataset.parts().get(i).fromS());
                })
                .toArray();
        notes.add(onsetsS.length + " of " + dataset.onsetsS().length + " markers were moved to an onset in '"
                + imu.stream() + "'"
                + (onsetsS.length < dataset.onsetsS().length
                        ? "; the rest had no jolt of their own and were left out."
                        : "."));
        return dataset.withOnsets(onsetsS);
    }

    private static List<ChannelSelection> sources(
            List<Recording> recordings, Set<Sensor> wanted, Preset preset, List<String> notes) {
        Recording recording = recordings.get(0);
        List<ChannelSelection> sources = new ArrayList<>();
        for (Sensor sensor : Sensor.values()) {
            if (!wanted.isEmpty() && !wanted.contains(sensor)) {
                continue;
            }
            List<ChannelSelection> found = sourcesOf(recordings, sensor, preset, notes);
            if (found.isEmpty() && wanted.contains(sensor)) {
                throw new BadInputException(recording.name() + " has no working " + sensor.id()
                        + " channels. 'brace inspect' shows what it holds.");
            }
            sources.addAll(found);
        }
        if (wanted.isEmpty() && sources.size() > 1 && isAnalog(sources.get(0))) {
            notes.add("The voltage channels of '" + sources.remove(0).stream()
                    + "' are not named as EEG, and were left out. --use eeg includes them.");
        }
        if (sources.isEmpty()) {
            throw new BadInputException(
                    recording.name() + " has no working EEG, force or IMU channels. They are known by"
                            + " type, label or unit, such as Cz, Fz1 [N] or acc_x [g]; 'brace inspect' shows what it holds.");
        }
        if (sources.size() > Model.MAX_INPUTS) {
            throw new BadInputException(recording.name() + " has " + sources.size()
                    + " sensor streams, and a model reads at most " + Model.MAX_INPUTS + ". Narrow them with --use.");
        }
        return sources;
    }

    /** Returns whether a source counts as EEG only because it is in volts, as a lab's spare analog inputs are. */
    private static boolean isAnalog(ChannelSelection source) {
        return source.sensor() == Sensor.EEG && source.channels().stream().allMatch(Channel::looksLikeSpareInput);
    }

    private static List<ChannelSelection> sourcesOf(
            List<Recording> recordings, Sensor sensor, Preset preset, List<String> notes) {
        Recording recording = recordings.get(0);
        List<StreamSpec> streams = recording.streams();
        int[] counts = streams.stream()
                .mapToInt(s -> s.rateHz() > 0 ? s.channelsOf(sensor).length : 0)
                .toArray();
        // Of several EEG streams, as in an EDF file of mixed rates, the one with most channels is the cap.
        int least =
                sensor == Sensor.EEG ? Math.max(1, Arrays.stream(counts).max().orElse(0)) : 1;
        int[] chosen = IntStream.range(0, counts.length)
                .filter(i -> counts[i] >= least)
                .toArray();
        if (sensor == Sensor.EEG && chosen.length > 1) {
            throw new BadInputException(recording.name() + " holds several EEG streams: "
                    + Arrays.stream(chosen)
                            .mapToObj(i -> "'" + streams.get(i).name() + "'")
                            .collect(Collectors.joining(", "))
                    + ". Record only the participant's, with 'brace record --stream'.");
        }
        List<ChannelSelection> sources = new ArrayList<>();
        for (int stream : chosen) {
            List<Channel> channels = nonFlatChannels(recordings, stream, sensor, notes);
            if (!channels.isEmpty()) {
                // An average of one or two channels would take away the signal itself.
                boolean average = sensor == Sensor.EEG && channels.size() > 2;
                sources.add(new ChannelSelection(
                        sensor,
                        streams.get(stream).name(),
                        chosen.length > 1,
                        channels,
                        average,
                        preset.filters(sensor),
                        sensor == Sensor.EEG
                                ? ChannelSelection.SLOW_SETTLING_STEPS
                                : ChannelSelection.QUICK_SETTLING_STEPS));
            }
        }
        return sources;
    }

    private static List<Channel> nonFlatChannels(
            List<Recording> recordings, int stream, Sensor sensor, List<String> notes) {
        StreamSpec spec = recordings.get(0).streams().get(stream);
        int[] positions = spec.channelsOf(sensor);
        BitSet flat = FlatChannelFinder.find(recordings, stream, sensor);
        if (!flat.isEmpty()) {
            notes.add("Flat channels of '" + spec.name() + "' were left out: "
                    + flat.stream()
                            .mapToObj(c -> spec.channels().get(c).label())
                            .collect(Collectors.joining(", ")) + ".");
        }
        return Arrays.stream(positions)
                .filter(c -> !flat.get(c))
                .mapToObj(spec.channels()::get)
                .toList();
    }
}
