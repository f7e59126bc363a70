package dev.brace.model.training.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.dsp.signal.Channel;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreadmillAugmentationTest {
    @ParameterizedTest
    @CsvSource({
        "Fz1;Fz2, 0, 1, '[1, 0]'",
        "Fx1;Fy1;Fz1;Fx2;Fy2;Fz2, 2, 5, '[3, 4, 5, 0, 1, 2]'",
        "Left Fy;Right Fy;Left Fz;RIGHT Fz;Speed, 2, 3, '[1, 0, 3, 2, 4]'",
        "FP2.ForX;FP1.ForZ;FP2.ForZ;FP1.ForX;FP1.MomX, 1, 2, '[3, 2, 1, 0, 4]'"
    })
    void channelsArePairedAsTheVerticalForcesAre(String labels, int first, int second, String partners) {
        List<Channel> channels = Arrays.stream(labels.split(";"))
                .map(label -> new Channel(label, "", "N"))
                .toList();

        assertThat(Arrays.toString(TreadmillAugmentation.partners(channels, first, second)))
                .isEqualTo(partners);
    }
}
