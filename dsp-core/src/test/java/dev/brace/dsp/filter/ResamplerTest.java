package dev.brace.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class ResamplerTest {
    /** On a ramp whose value is its own time, output k must be k / 100 s. */
    @Property(tries = 200, seed = "1")
    void anyRateGivesAnOutputEveryTenMillisecondsFromPastSamplesOnly(
            @ForAll @DoubleRange(min = 40, max = 5000) double rateHz) {
        Resampler resampler = new Resampler(rateHz, 100, 1);
        List<double[]> outputs = new ArrayList<>();
        for (int i = 0; i <= Math.ceil(rateHz); i++) {
            resampler.push(
                    i / rateHz,
                    new double[] {i / rateHz},
                    (timeS, values) -> outputs.add(new double[] {timeS, values[0]}));
        }

        assertThat(outputs).hasSizeBetween(101, 103);
        for (int k = 0; k < outputs.size(); k++) {
            assertThat(outputs.get(k)[1]).isCloseTo(k / 100.0, within(1e-7));
            assertThat(outputs.get(k)[0] - k / 100.0).isBetween(-1e-7, 1 / rateHz);
        }
    }
}
