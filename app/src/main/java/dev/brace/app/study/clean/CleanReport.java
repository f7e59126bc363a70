package dev.brace.app.study.clean;

import dev.brace.app.report.HtmlPage;
import dev.brace.app.report.Plot;
import dev.brace.app.report.ScalpMap;
import dev.brace.app.report.StudyResults;
import dev.brace.dsp.ica.ArtefactRemoval;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.spectrum.PowerSpectrum;
import dev.brace.io.format.file.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reports the cleaning study. */
final class CleanReport {
    private static final double TRACE_S = 6;
    private static final double MAX_PLOTTED_HZ = 70;

    private CleanReport() {}

    static StudyResults of(String file, CleanedEeg cleaning, List<String> notes) {
        CleanTables tables = new CleanTables(cleaning);
        Signal eeg = cleaning.before();
        StudyResults results = new StudyResults("Cleaning of " + file, findings(cleaning), notes, methods(cleaning));
        CleanJson.put(file, cleaning, results.json());
        results.save("components", tables.components(cleaning.methodResults(), MethodResult::components));
        HtmlPage page = results.page();
        page.heading("Raw against cleaned")
                .paragraph(
                        "r is each channel's correlation before and after a method. Raw is already filtered and referenced, so r shows the method alone. It should be low where the artefacts were, and high elsewhere.")
                .table(results.print(results.save("methods", tables.methods())))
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
        if (!chosen.removed().isEmpty()) {
            results.print(tables.components(List.of(chosen), MethodResult::removed));
        }
        page.heading("Channels").table(results.save("channels", tables.channels()));
        return results;
    }

    private static List<String> findings(CleanedEeg cleaning) {
        MethodResult chosen = cleaning.chosen();
        String kinds = chosen.removed().stream()
                .collect(Collectors.groupingBy(
                        component -> component.scores().kind(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(kind -> kind.getValue() + " " + kind.getKey().id())
                .collect(Collectors.joining(", ", " (", ")"));
        return List.of(
                chosen.components().isEmpty()
                        ? "No components were removed, because the method is "
                                + chosen.method().id() + "."
                        : StudyResults.format(
                                "Cleaning by %s removed %d of %d components%s, which hold %.0f %% of the variance.",
                                chosen.method().id(),
                                chosen.removed().size(),
                                chosen.components().size(),
                                chosen.removed().isEmpty() ? "" : kinds,
                                100
                                        * chosen.removed().stream()
                                                .mapToDouble(MethodResult.Component::varianceShare)
                                                .sum()),
                StudyResults.format(
                        "The cleaned channels correlate with the raw ones at a mean r of %.2f, and %.0f %% of them above %s.",
                        chosen.meanCorrelation(), 100 * chosen.highCorrelationShare(), MethodResult.HIGH_CORRELATION));
    }

    private static String methods(CleanedEeg cleaning) {
        CleanSettings plan = cleaning.plan();
        Signal eeg = cleaning.before();
        List<String> steps = new ArrayList<>(List.of(
                "interpolation of bad channels and a robust average reference (PREP)",
                "zero-phase " + NumberText.format(plan.highPassHz()) + " Hz high-pass"));
        plan.notchesHz().stream().filter(hz -> hz > 0).forEach(hz -> steps.add(NumberText.format(hz) + " Hz notch"));
        if (plan.asrFirst() || plan.method() == CleaningMethod.ASR) {
            steps.add("ASR with a cutoff of " + plan.asrCutoff());
        }
        plan.method()
                .ica()
                .ifPresent(ica -> steps.add("ICA by " + plan.method().id()
                        + ", removal of the components with a rule-based eye, muscle or channel-noise score above "
                        + plan.threshold()
                        + StudyResults.format(
                                " (muscle components keep %.0f-%.0f Hz)",
                                ArtefactRemoval.SPARED_BAND.lowHz(), ArtefactRemoval.SPARED_BAND.highHz())));
        if (plan.laplacian()) {
            steps.add("surface Laplacian (not in these figures)");
        }
        return String.format(
                Locale.ROOT,
                "The EEG has %d channels and lasts %.0f s at %.0f Hz. The saved recording went through: %s.",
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
                new Plot.Axis("time (s)", timesS[0], timesS[length - 1]),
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
                new Plot.Axis("frequency (Hz)", 0, topHz),
                "power density (dB)",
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
