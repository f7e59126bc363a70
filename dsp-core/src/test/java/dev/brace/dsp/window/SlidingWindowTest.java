package dev.brace.dsp.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SlidingWindowTest {
    @Property(tries = 50, seed = "1")
    void holdsTheNewestSamplesOldestFirst(@ForAll @IntRange(min = 3, max = 40) int last) {
        SlidingWindow window = new SlidingWindow(3, 2);
        for (int i = 1; i <= last; i++) {
            window.push(new float[] {i, -i});
        }

        assertThat(Arrays.copyOfRange(window.values(), window.offset(), window.offset() + 6))
                .containsExactly(last - 2, 2 - last, last - 1, 1 - last, last, -last);
    }
}
