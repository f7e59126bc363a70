package dev.brace.model.detector;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.detector.quality.ElectrodeRepair;
import java.util.List;

/**
 * Says which electrodes an input may do without.
 *
 * @param maxDead how many may be dead before the whole input has a fault
 * @param excluded the labels of those that the operator has excluded, which count as dead
 */
public record BadElectrodePolicy(int maxDead, List<String> excluded) {
    /** A rule has no way to interpolate an electrode, so it needs every one. */
    public static final BadElectrodePolicy NEEDS_ALL = new BadElectrodePolicy(0, List.of());

    /** Returns the policy for one of a model's inputs. */
    public static BadElectrodePolicy of(ChannelSelection source, List<String> excluded) {
        return source.sensor() == Sensor.EEG
                ? new BadElectrodePolicy(
                        ElectrodeRepair.maxBad(source.channels().size()), excluded)
                : NEEDS_ALL;
    }

    boolean excludes(Channel channel) {
        return excluded.stream().map(Labels::channelKey).anyMatch(Labels.channelKey(channel.label())::equals);
    }
}
