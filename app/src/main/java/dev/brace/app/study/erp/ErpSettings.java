package dev.brace.app.study.erp;

import dev.brace.app.report.Table;
import dev.brace.dsp.evoked.EpochInterval;
import dev.brace.dsp.evoked.ErpComponent;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.Labels;
import dev.brace.io.format.file.NumberText;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * Holds the settings of the evoked-response study.
 *
 * @param events the marker of each condition
 * @param channel the channel at which peaks are measured
 * @param rejectUv the largest peak-to-peak amplitude that a channel may have in an epoch, or 0 for no limit; if empty,
 *     it is derived from each file
 */
public record ErpSettings(
        List<String> events,
        String channel,
        List<FilterSpec> filters,
        Reference reference,
        EpochInterval epoch,
        EpochInterval baseline,
        OptionalDouble rejectUv,
        List<ErpComponent> waves) {
    private static final EpochInterval MAX_EPOCH = new EpochInterval(-10_000, 10_000);

    /** Lists the references that can be subtracted from every channel. */
    public enum Reference {
        RECORDED,
        AVERAGE,
        ROBUST;

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public ErpSettings {
        if (events.stream().map(Labels::normalise).distinct().count() < events.size()) {
            throw new IllegalArgumentException("an --event is given twice. Name each once.");
        }
        if (!MAX_EPOCH.contains(epoch) || !epoch.contains(0)) {
            throw new IllegalArgumentException(
                    "--epoch must hold the event and stay within 10 s of it, as in --epoch -200:600.");
        }
        if (!epoch.contains(baseline)) {
            throw new IllegalArgumentException(
                    "the baseline, " + describe(baseline) + ", is not inside the epoch. Change --baseline or --epoch.");
        }
        for (ErpComponent wave : waves) {
            if (!epoch.contains(wave.range())) {
                throw new IllegalArgumentException(wave.name() + "'s range, " + describe(wave.range())
                        + ", is not inside the epoch. Change --peak or --epoch.");
            }
        }
        if (!(rejectUv.orElse(0) >= 0)) {
            throw new IllegalArgumentException("--reject must be 0 or more, as in --reject 150.");
        }
    }

    /** Returns the peak that the findings describe and that is followed over the trials: the N1, or else the first. */
    ErpComponent mainWave() {
        return waves.stream()
                .filter(wave -> wave.name().equals("N1"))
                .findFirst()
                .orElse(waves.get(0));
    }

    List<String> describeFilters() {
        return filters.stream()
                .map(f -> switch (f.type()) {
                    case HIGH_PASS -> "high-pass " + NumberText.format(f.lowHz()) + " Hz";
                    case LOW_PASS -> "low-pass " + NumberText.format(f.highHz()) + " Hz";
                    case BAND_PASS ->
                        "band-pass " + NumberText.format(f.lowHz()) + "-" + NumberText.format(f.highHz()) + " Hz";
                    case NOTCH -> "notch " + NumberText.format((f.lowHz() + f.highHz()) / 2) + " Hz";
                })
                .toList();
    }

    static String describe(EpochInterval interval) {
        return Table.formatNumber(interval.fromMs(), 0) + " to " + Table.formatNumber(interval.toMs(), 0) + " ms";
    }
}
