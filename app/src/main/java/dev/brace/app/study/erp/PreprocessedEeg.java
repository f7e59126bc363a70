package dev.brace.app.study.erp;

import dev.brace.app.report.Table;
import dev.brace.app.study.EegChannels;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.MissingSamples;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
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
 * Holds a recording's referenced and filtered EEG, ready to be cut into epochs.
 *
 * @param missingSamples the samples at which some channel was not a number
 */
record PreprocessedEeg(Signal eeg, BitSet missingSamples, List<String> notes) {
    /** A channel with a larger share of missing samples is dropped, because keeping it would cost too many epochs. */
    private static final double MAX_MISSING_SHARE = 0.1;

    static PreprocessedEeg of(Recording recording, ErpSettings settings, Progress progress) {
        Signal all = Signal.read(recording, Sensor.EEG);
        int peakChannel = EegChannels.require(all, settings.channel(), "--channel");
        List<String> notes = new ArrayList<>();
        BitSet missingSamples = new BitSet();
        BitSet usable = new BitSet();
        for (int c = 0; c < all.values().length; c++) {
            String label = all.channels().get(c).label();
            double[] values = all.values()[c];
            BitSet channelMissing = MissingSamples.fillByHolding(values);
            String fault = channelMissing.cardinality() > MAX_MISSING_SHARE * values.length
                    ? "is not a number in over a tenth of its samples"
                    : RowMatrices.isConstant(values)
                            ? "is flat"
                            : all.findChannel(label).orElseThrow() != c ? "is the second channel of that name" : "";
            if (fault.isEmpty()) {
                usable.set(c);
                missingSamples.or(channelMissing);
            } else if (c == peakChannel) {
                throw new BadInputException(label + " " + fault + ". Give another --channel, or leave this file out.");
            } else {
                notes.add(label + " " + fault + ", and is left out.");
            }
        }
        if (!missingSamples.isEmpty()) {
            notes.add(missingSamples.cardinality() + " samples are not numbers; epochs that hold one are left out.");
        }
        if (settings.filters().stream().anyMatch(f -> f.type() != FilterSpec.Type.NOTCH && !f.fits(all.rateHz()))) {
            throw new BadInputException("the band must end below half the sampling rate, which is "
                    + Table.formatNumber(all.rateHz() / 2, 1)
                    + " Hz. Lower --band, or give 0 to leave its upper edge open.");
        }
        progress.advance(0.5);
        Signal referenced = applyReference(all.pickChannels(usable.stream().toArray()), settings.reference(), notes);
        Signal filtered = ZeroPhaseFilter.apply(referenced, settings.filters());
        progress.advance(0.5);
        return new PreprocessedEeg(filtered, missingSamples, notes);
    }

    private static Signal applyReference(Signal eeg, ErpSettings.Reference reference, List<String> notes) {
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
