package dev.brace.app.cli.options;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Model;
import dev.brace.model.detector.quality.ElectrodeRepair;
import dev.brace.model.training.settings.ElectrodeLayout;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Declares the option, shared by {@code run} and {@code detect}, that makes the model do without some electrodes. */
public final class ExcludedElectrodesOption {
    @Option(
            names = "--exclude-electrodes",
            split = ",",
            paramLabel = "LABEL",
            description = "Do without these EEG electrodes, up to a quarter of the model's, as in T7,Fp1.")
    List<String> labels = new ArrayList<>();

    /** Returns the labels, after checking them against the model. */
    public List<String> labelsFor(Model model) {
        if (!labels.isEmpty()) {
            check(model);
        }
        return List.copyOf(labels);
    }

    private void check(Model model) {
        List<Channel> cap = model.inputs().stream()
                .filter(input -> input.sensor() == Sensor.EEG)
                .flatMap(input -> input.source().channels().stream())
                .toList();
        if (cap.isEmpty()) {
            throw new BadInputException("the model reads no EEG. Leave out --exclude-electrodes.");
        }
        // Training leaves out a dead electrode, so the model may rightly lack the very one that the operator excluded.
        List<String> keys =
                cap.stream().map(channel -> Labels.channelKey(channel.label())).toList();
        List<String> labelsInModel = labels.stream()
                .filter(label -> keys.contains(Labels.channelKey(label)) || !Labels.isElectrode(label))
                .toList();
        int excluded;
        try {
            excluded = labelsInModel.isEmpty() ? 0 : new ElectrodeLayout(labelsInModel).positions(cap).length;
        } catch (BadInputException unknown) {
            throw new BadInputException(
                    "--exclude-electrodes does not fit the model: " + unknown.getMessage(), unknown);
        }
        if (excluded > ElectrodeRepair.maxBad(cap.size())) {
            throw new BadInputException("--exclude-electrodes names " + excluded + " of the model's " + cap.size()
                    + " electrodes, and it can do without " + ElectrodeRepair.maxBad(cap.size())
                    + ". Refit the cap, or train on the electrodes that work.");
        }
    }
}
