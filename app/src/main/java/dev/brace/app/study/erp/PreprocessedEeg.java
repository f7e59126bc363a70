package dev.brace.app.study.erp;

import dev.brace.dsp.evoked.EpochExtractor;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.MissingSamples;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.scalp.RobustReference;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.Signal;
import dev.brace.model.training.settings.Progress;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A recording's EEG, ready to be cut.
 *
 * @param missing the samples at which some channel held no number
 */
record PreprocessedEeg(Signal eeg, BitSet missing, List<String> notes) {
    /** Beyond this it is cheaper to lose the channel than its epochs. */
    private static final double MAX_MISSING_SHARE = 0.1;

    static PreprocessedEeg of(Recording recording, ErpSettings settings, Progress progress) {
        Signal all = Signal.read(recording, Sensor.EEG);
        int measured = all.find(settings.channel())
                .orElseThrow(() -> new BadInputException("there is no EEG channel '" + settings.channel()
                        + "'. Give --channel one of these: " + String.join(", ", all.labels()) + "."));
        List<String> notes = new ArrayList<>();
        BitSet missing = new BitSet();
        BitSet usable = new BitSet();
        for (int c = 0; c < all.values().length; c++) {
            String label = all.channels().get(c).label();
            double[] values = all.values()[c];
            BitSet holes = MissingSamples.bridge(values);
            String fault = holes.cardinality() > MAX_MISSING_SHARE * values.length
                    ? "is not a number in over a tenth of its samples"
                    : EpochExtractor.peakToPeak(values) == 0
                            ? "is flat"
                            : all.find(label).orElseThrow() != c ? "is the second channel of that name" : "";
            if (fault.isEmpty()) {
                usable.set(c);
                missing.or(holes);
            } else if (c == measured) {
                throw new BadInputException(label + " " + fault + ". Give another --channel, or leave this file out.");
            } else {
                notes.add(label + " " + fault + ", and is left out.");
            }
        }
        if (!missing.isEmpty()) {
            notes.add(missing.cardinality() + " samples are not numbers; epochs that hold one are left out.");
        }
        if (settings.filters().stream()
                .anyMatch(f -> f.type() != FilterSpec.Type.NOTCH && f.lowHz() >= all.rateHz() / 2)) {
            throw new BadInputException("the band begins above half the sampling rate. Lower --band.");
        }
        progress.advance(0.5);
        Signal referenced = referenced(all.pick(usable.stream().toArray()), settings.reference(), notes);
        Signal filtered = ZeroPhaseFilter.apply(referenced, settings.filters());
        progress.advance(0.5);
        return new PreprocessedEeg(filtered, missing, notes);
    }

    private static Signal referenced(Signal eeg, ErpSettings.Reference reference, List<String> notes) {
        if (reference == ErpSettings.Reference.RECORDED) {
            return eeg;
        }
        double[][] values = eeg.values();
        if (values.length < 2) {
            throw new BadInputException("one channel less its own average is nothing. Use --reference recorded.");
        }
        if (reference == ErpSettings.Reference.ROBUST) {
            RobustReference robust = RobustReference.of(eeg);
            robust.badWithReason()
                    .forEach((label, reason) -> notes.add(label + " is bad (" + reason + "), and is replaced."));
            return robust.signal();
        }
        for (int i = 0; i < eeg.samples(); i++) {
            double sum = 0;
            for (double[] channel : values) {
                sum += channel[i];
            }
            for (double[] channel : values) {
                channel[i] -= sum / values.length;
            }
        }
        return eeg;
    }
}
