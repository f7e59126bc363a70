package dev.brace.model.study.gait;

import dev.brace.dsp.gait.GaitCycleBuffer;
import dev.brace.dsp.gait.VerticalForceChannels;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Segment;
import dev.brace.model.detector.RecordingReplay;
import dev.brace.model.detector.rule.StrideSegmenter;
import java.util.ArrayList;
import java.util.List;

/** Cuts a recording into gait cycles with the same code as the live rule. */
public final class RecordedStrides {

    private RecordedStrides() {}

    /**
     * Returns the EEG of each stride on the first belt, in order. It is filtered to 1-70 Hz without mains hum, and
     * re-referenced to the channels' average if there are three or more. Implausible strides and those with a fault are
     * left out.
     *
     * @throws BadInputException if a channel is missing, or there is no valid stride
     */
    public static List<Segment> of(Recording recording, List<String> eegLabels) {
        if (VerticalForceChannels.findStream(recording.streams()).isEmpty()) {
            throw new BadInputException(recording.name() + " has no vertical force, such as 'Fz [N]', to find heel"
                    + " strikes in. 'brace inspect' shows what it holds.");
        }
        List<Segment> strides = new ArrayList<>();
        StrideSegmenter segmenter = new StrideSegmenter(
                eegLabels, (fromS, toS, points) -> strides.add(GaitCycleBuffer.toSegment(fromS, toS, points)));
        List<String> faults;
        try {
            faults = RecordingReplay.play(segmenter.requirements(0), recording);
        } catch (BadInputException mismatch) {
            throw mismatch.withFileName(recording.name());
        }
        if (strides.isEmpty()) {
            throw new BadInputException(recording.name() + " has no stride with sound EEG"
                    + (faults.isEmpty()
                            ? " under " + (int) StrideSegmenter.POP_UV + " µV"
                            : ": " + String.join("; ", faults))
                    + ". 'brace study gait' shows its heel strikes, and 'brace inspect' its channels.");
        }
        return List.copyOf(strides);
    }
}
