package dev.brace.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class FigureTest {
    private static final List<String> ELECTRODES = Stream.of("AF", "F", "FC", "C", "CP", "P", "PO", "FFC")
            .flatMap(row -> IntStream.rangeClosed(1, 8).mapToObj(n -> row + n))
            .toList();

    @Test
    void aMapOfNoiseIsSmallEnoughForSixtyFourOnAPage() {
        double[] noise = new Random(1).doubles(ELECTRODES.size(), -1, 1).toArray();
        assertThat(new ScalpMap("noise", ELECTRODES, noise, "µV").html()).hasSizeLessThan(2_000_000 / 64);
    }

    @Test
    void aMapSkipsChannelsWithoutAPositionOrAValue() {
        String html = new ScalpMap("<b>", List.of("Cz", "EOG", "Pz"), new double[] {2, 900, Double.NaN}, "µV").html();
        assertThat(html).contains("Cz 2", "2 µV", "&lt;b&gt;").doesNotContain("EOG", "Pz 0", "NaN", "<b>");
        assertThat(new ScalpMap("", List.of("EOG"), new double[] {1}, "").html())
                .contains("no known positions");
    }

    @Test
    void eachFigureIsSavedAsAnSvgThatStandsAlone() throws Exception {
        Plot plot = new Plot("../<b> & $1", new Plot.Axis("", 0, 1), new Plot.Axis("", 0, 1))
                .image(List.of(new double[] {1, 2, 3}), 3, "µV");
        Map<String, String> files = new TreeMap<>();
        String html = SvgFiles.writeAndLink(
                new HtmlPage("<svg")
                        .plots(List.of(plot, new ScalpMap("Map", List.of("Cz"), new double[] {1}, "")))
                        .html(),
                files::put);
        assertThat(files).containsOnlyKeys("figures/1-b-1.svg", "figures/2-map.svg");
        assertThat(html).contains(files.keySet());
        for (String svg : files.values()) {
            assertThat(svg).contains(".series0").doesNotContain("var(");
            assertThat(DocumentBuilderFactory.newDefaultNSInstance()
                            .newDocumentBuilder()
                            .parse(new InputSource(new StringReader(svg)))
                            .getDocumentElement()
                            .getNamespaceURI())
                    .isEqualTo("http://www.w3.org/2000/svg");
        }
    }

    @Test
    void aLongLegendGrowsThePlotUpwards() {
        Plot plot = new Plot("", new Plot.Axis("", 0, 1), new Plot.Axis("", 0, 1));
        assertThat(plot.legend("series0", "short").html()).contains("viewBox=\"0 0 ");
        IntStream.range(1, 8).forEach(i -> plot.legend(Plot.seriesStyle(i), "a rather long condition"));
        assertThat(plot.html()).contains("viewBox=\"0 -");
    }

    @Test
    void aSmallHeatMapShowsItsNamesAndNumbers() {
        double[][] counts = {{41, Double.NaN}};
        assertThat(new HeatMap("", List.of("a&b"), List.of("open", "closed"), counts, 0).html())
                .contains("a&amp;b", ">closed<", ">41<")
                .doesNotContain("NaN");
    }
}
