package dev.brace.bench.stages;

import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.bench.lab.BenchProjection;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Provides the data that every stage works on: simulated EEG with 16 channels at 500 Hz, one hop of 10 ms at a time.
 */
final class StageWorkload {
    static final int SAMPLES_PER_HOP = 5;
    /** The default EEG model gives its network one source. */
    static final Shape WINDOW = new Shape(Model.WINDOW_STEPS, 1);

    /** This system property tells a JMH fork where the model file is. */
    static final String MODEL_PROPERTY = "brace.bench.model";

    private final StreamSpec stream;
    private final double[][] samples;
    private long nextSample;

    StageWorkload() {
        WalkingSimulation walker = new WalkingSimulation(SimulationSettings.of(1, 30));
        stream = walker.streams().get(0);
        List<double[]> all = new ArrayList<>();
        for (SampleCursor cursor = walker.samples(0); cursor.next(); ) {
            all.add(cursor.values().clone());
        }
        samples = all.toArray(double[][]::new);
    }

    StreamSpec stream() {
        return stream;
    }

    /** Pushes the next hop. The samples repeat, while the timestamps keep increasing. */
    void pushHop(SampleSink sink) {
        for (int i = 0; i < SAMPLES_PER_HOP; i++, nextSample++) {
            sink.push(nextSample / stream.rateHz(), samples[(int) (nextSample % samples.length)]);
        }
    }

    /**
     * Returns an untrained network of the preset's size. The values of the weights do not change the amount of work.
     */
    static Network network(Architecture architecture, Preset preset) {
        return architecture.create(WINDOW, preset.units, new Random(1));
    }

    /**
     * Returns a model that does the same work as the default one. Its filters and projection come from LDA, which
     * trains quickly.
     */
    static Model makeModel() {
        NetworkSettings recipe = NetworkSettings.DEFAULT.with(Architecture.LDA);
        TrainingPlan plan = new TrainingPlan(
                WalkingSimulation.SLIP, "", Set.of(Sensor.EEG), false, recipe, FalseAlertBudget.DEFAULT, 1);
        Model linear =
                ModelTrainer.train(List.of(new WalkingSimulation(SimulationSettings.of(1, 150))), plan, Progress.NONE);
        Input eeg = linear.inputs().get(0);
        Input input = new Input(
                eeg.source(),
                eeg.sizes(),
                BenchProjection.of(eeg.projection().matrix()),
                network(NetworkSettings.DEFAULT.architecture(), Preset.BRACE),
                eeg.look(),
                eeg.profile());
        return new Model(List.of(input), linear.cases(), linear.provenance());
    }

    /** Reads, in a JMH fork, the model that {@link #makeModel} made once for all forks. */
    static Model model() {
        return ModelFile.read(Path.of(System.getProperty(MODEL_PROPERTY)));
    }
}
