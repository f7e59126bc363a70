package dev.brace.model.detector;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.detector.quality.ElectrodeRepair;
import java.util.BitSet;
import java.util.List;

/** Says which electrodes an input may do without, and which the operator has excluded. */
public final class BadElectrodePolicy {
    /** A rule has no way to interpolate an electrode, so it needs every one. */
    public static final BadElectrodePolicy NEEDS_ALL = new BadElectrodePolicy(List.of());

    private final List<Channel> electrodes;
    private volatile BitSet excluded = new BitSet();

    private BadElectrodePolicy(List<Channel> electrodes) {
        this.electrodes = electrodes;
    }

    /** Returns the policy for one of a model's inputs. */
    public static BadElectrodePolicy of(ChannelSelection source, List<String> excluded) {
        BadElectrodePolicy policy =
                new BadElectrodePolicy(source.sensor() == Sensor.EEG ? source.channels() : List.of());
        policy.exclude(excluded);
        return policy;
    }

    /** Returns how many electrodes may be dead before the whole input has a fault. Excluded ones count as dead. */
    public int maxDead() {
        return ElectrodeRepair.maxBad(electrodes.size());
    }

    /** Replaces the excluded electrodes. Any thread may call this. */
    void exclude(List<String> labels) {
        List<String> keys = labels.stream().map(Labels::channelKey).toList();
        BitSet positions = new BitSet();
        for (int c = 0; c < electrodes.size(); c++) {
            positions.set(c, keys.contains(Labels.channelKey(electrodes.get(c).label())));
        }
        excluded = positions;
    }

    boolean excludes(int channel) {
        return excluded.get(channel);
    }
}
