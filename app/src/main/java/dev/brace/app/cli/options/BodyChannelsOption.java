package dev.brace.app.cli.options;

import dev.brace.model.detector.body.BodyChannels;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Declares the option, shared by {@code run} and {@code detect}, that says what the body sensors' channels measure. */
public final class BodyChannelsOption {
    @Option(
            names = "--body-channels",
            split = ",",
            paramLabel = "ROLE=LABEL",
            description =
                    "Lets alerts give the direction (forward=acc_x,left=-acc_y), and the stance leg and gait phase (left-foot=Fz1,right-foot=Fz2).")
    List<String> entries = new ArrayList<>();

    public BodyChannels channels() {
        return BodyChannels.parse(entries);
    }
}
