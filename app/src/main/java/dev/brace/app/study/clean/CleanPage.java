package dev.brace.app.study.clean;

import dev.brace.app.report.HtmlPage;
import dev.brace.app.report.Plot;
import dev.brace.app.report.ScalpMap;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.spectrum.PowerSpectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Builds the HTML report of the cleaning study. */
final class CleanPage {
    private static final double TRACE_S = 6;
    private static final double MAX_PLOTTED_HZ = 70;

    private CleanPage() {}

    static HtmlPage of(String file, CleanedEeg cleaning, List<String> notes) {
        CleanTables tables = new CleanTables(cleaning);
        Signal eeg = cleaning.before();
        HtmlPage page = new HtmlPage("Cleaning of " + file).paragraph(describeSteps(cleaning));
        notes.forEach(page::paragraph);
        page.heading("Raw against cleaned")
                .paragraph(
                        "r is each channel's correlation before and after a method. Raw is already filtered and referenced, so r shows the method alone. It should be low where the artefacts were, and high elsewhere.")
                .table(tables.methods())
                .gallery(cleaning.methodResults().stream()
                        .map(result -> new ScalpMap(
                                result.method().id() + ": 1 - r",
                                eeg.labels(),
                                Arrays.stream(result.correlations())
                                        .map(r -> 1 - r)
                                        .toArray(),
                                ""))
                        .toList())
                .plots(List.of(largestChangePlot(cleaning), spectrumPlot(cleaning)));
        MethodResult chosen = cleaning.chosen();
        if (!chosen.components().isEmpty()) {
            page.heading("Components of " + chosen.method().id())
                    .paragraph(
                            "Strongest first, each with its best-fitting kind and that score. One goes when an artefact's score is above "
                                    + cleaning.plan().threshold()
                                    + ". To overrule that, run the same command with --remove or --keep and these numbers.")
                    .gallery(chosen.components().stream()
                            .map(component -> new ComponentFigure(component, eeg.labels(), unit(eeg)))
                            .toList())
                    .table(tables.components(List.of(chosen), MethodResult::components));
        }
        return page.heading("Channels").table(tables.channels());
    }

    private static String describeSteps(CleanedEeg cleaning) {
        CleanSettings plan = cleaning.plan();
        Signal eeg = cleaning.before();
        List<String> steps = new ArrayList<>(List.of("robust average reference", plan.highPassHz() + " Hz high-pass"));
        plan.notchesHz().stream().filter(hz -> hz > 0).forEach(hz -> steps.add(hz + " Hz notch"));
        if (plan.asrFirst() || plan.method() == CleaningMethod.ASR) {
            steps.add("ASR with a cutoff of " + plan.asrCutoff());
        }
        plan.method().ica().ifPresent(ica -> steps.add(plan.method().id()));
        if (plan.laplacian()) {
            steps.add("surface Laplacian (not in these figures)");
        }
        return String.format(
                Locale.ROOT,
                "%d channels, %.0f s at %.0f Hz. The saved recording went through: %s.",
                eeg.channels().size(),
                eeg.samples() / eeg.rateHz(),
                eeg.rateHz(),
                String.join(", ", steps));
    }

    private static Plot largestChangePlot(CleanedEeg cleaning) {
        Signal eeg = cleaning.before();
        double[][] after = cleaning.after().values();
        int channel = 0;
        int at = 0;
        double largest = 0;
        for (int c = 0; c < after.length; c++) {
            for (int t = 0; t < eeg.samples(); t++) {
                double change = Math.abs(after[c][t] - eeg.values()[c][t]);
                if (change > largest) {
                    largest = change;
                    channel = c;
                    at = t;
                }
            }
        }
        int length = (int) (TRACE_S * eeg.rateHz());
        int from = Math.max(0, Math.min(eeg.samples() - length, at - length / 2));
        double[] timesS = Arrays.copyOfRange(eeg.timesS(), from, from + length);
        return rawAndCleanedPlot(
                eeg.labels().get(channel) + ", where cleaning changed the most.",
                new Plot.Axis("s", timesS[0], timesS[length - 1]),
                unit(eeg),
                timesS,
                Arrays.copyOfRange(eeg.values()[channel], from, from + length),
                Arrays.copyOfRange(after[channel], from, from + length));
    }

    private static Plot spectrumPlot(CleanedEeg cleaning) {
        double topHz = Math.min(MAX_PLOTTED_HZ, 0.45 * cleaning.before().rateHz());
        double[] hz = IntStream.rangeClosed(1, (int) topHz).asDoubleStream().toArray();
        return rawAndCleanedPlot(
                "The mean spectrum of all channels.",
                new Plot.Axis("Hz", 0, topHz),
                "dB",
                hz,
                meanSpectrumDb(cleaning.before(), hz),
                meanSpectrumDb(cleaning.after(), hz));
    }

    private static double[] meanSpectrumDb(Signal eeg, double[] hz) {
        List<PowerSpectrum> spectra = Arrays.stream(eeg.values())
                .map(row -> PowerSpectrum.welch(row, eeg.rateHz(), (int) Math.round(2 * eeg.rateHz())))
                .toList();
        return Arrays.stream(hz)
                .map(f -> spectra.stream()
                        .mapToDouble(s -> s.bandPower(f - 0.75, f + 0.75) / 1.5)
                        .average()
                        .orElseThrow())
                .map(density -> 10 * Math.log10(density))
                .toArray();
    }

    private static Plot rawAndCleanedPlot(
            String caption, Plot.Axis x, String unit, double[] xs, double[] raw, double[] cleaned) {
        Plot.Axis y = Plot.Axis.around(unit, DoubleStream.concat(Arrays.stream(raw), Arrays.stream(cleaned)), 0);
        return new Plot(caption, x, y)
                .line("baseline", xs, raw)
                .line(Plot.seriesStyle(0), xs, cleaned)
                .legend("baseline", "raw")
                .legend(Plot.seriesStyle(0), "cleaned");
    }

    private static String unit(Signal eeg) {
        return eeg.channels().get(0).unit();
    }
}
