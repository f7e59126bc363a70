package dev.brace.app.study.clean;

import dev.brace.app.report.Figure;
import dev.brace.app.report.ScalpMap;
import dev.brace.dsp.ica.ComponentScores;
import dev.brace.dsp.spectrum.PowerSpectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Draws a component's scalp map with its spectrum below it, small enough to fit dozens on a page. */
record ComponentFigure(MethodResult.Component component, List<String> labels, String unit) implements Figure {
    private static final double MAX_PLOTTED_HZ = 45;
    private static final double RANGE_DB = 40;

    @Override
    public String html() {
        ComponentScores scores = component.scores();
        String caption = String.format(
                Locale.ROOT,
                "%d: %s %.2f, %s",
                component.number(),
                scores.kind().id(),
                Math.max(scores.brain(), scores.maxArtefactScore()),
                component.describeDecision());
        return "<figure>" + new ScalpMap(caption, labels, component.map(), unit).html() + spectrumSvg() + "</figure>\n";
    }

    /** Draws the spectrum at 3.5 SVG units per hertz, and 1.5 units per decibel below the peak. */
    private String spectrumSvg() {
        PowerSpectrum spectrum = component.scores().spectrum();
        double[] density = spectrum.density();
        int bins = Math.min(density.length, (int) (MAX_PLOTTED_HZ / spectrum.stepHz()) + 1);
        double peak = Arrays.stream(density, 1, bins).max().orElseThrow();
        StringBuilder svg = new StringBuilder("<svg role=\"img\" aria-label=\"Spectrum of component "
                + component.number() + "\" viewBox=\"0 0 210 92\">");
        for (int hz = 0; hz < MAX_PLOTTED_HZ; hz += 10) {
            svg.append(String.format(
                    Locale.ROOT,
                    "<path class=\"grid\" d=\"M%1$d 10v60\"/><text text-anchor=\"middle\" x=\"%1$d\" y=\"84\">%2$s</text>",
                    42 + hz * 7 / 2,
                    hz == 40 ? "40 Hz" : String.valueOf(hz)));
        }
        svg.append("<path class=\"grid\" d=\"M42 10h158M42 40h158M42 70h158\"/>")
                .append("<text text-anchor=\"end\" x=\"38\" y=\"14\">0 dB</text>")
                .append("<text text-anchor=\"end\" x=\"38\" y=\"72\">-40</text>")
                .append("<polyline class=\"" + (component.removed() ? "baseline" : "own") + "\" points=\"");
        for (int k = 1; k < bins; k++) {
            double belowDb = Math.min(RANGE_DB, 10 * Math.log10(peak / density[k]));
            svg.append(String.format(Locale.ROOT, "%.1f,%.1f ", 42 + 3.5 * k * spectrum.stepHz(), 10 + 1.5 * belowDb));
        }
        return svg + "\"/></svg>";
    }
}
