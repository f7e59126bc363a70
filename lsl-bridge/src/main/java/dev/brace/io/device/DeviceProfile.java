package dev.brace.io.device;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.StreamInfo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A family of devices, known by what its LSL program publishes. It only fills in: what is stated stays. */
public enum DeviceProfile {
    G_NAUTILUS("g.Nautilus", "n[a-z]-\\d{4}\\.\\d\\d\\.\\d\\d.*|g\\.?nautilus.*", "digitalios"),
    ACTICHAMP("actiCHamp", "actichamp.*", "markers"),
    LIVEAMP("LiveAmp", "liveamp.*", "devicetrigger", "stetriggerin"),
    BRAINAMP("BrainAmp", "brainampseries.*", "triggerstream"),
    /** Its MkIdx channel counts markers, and holds no code. */
    RDA("BrainVision RDA", "brainvisionrda.*"),
    XSENS(
            "Xsens",
            "((trackerkinematics|linearsegmentkinematics|quaternion|jointangles)datagram|angularkinematics|centerofmass)\\d"),
    AMTI("AMTI", "amtiforceplate.*", "trig");

    private static final String RAW_COUNTS = "INT_16";
    private static final double FINEST_STEP_UV = 1e-6;
    private static final double COARSEST_STEP_UV = 1e6;
    private static final int ONE_PLATE_CHANNELS = 7;

    private final String title;
    private final Pattern names;
    private final Pattern triggers;

    DeviceProfile(String title, String names, String... triggers) {
        this.title = title;
        this.names = Pattern.compile(names);
        this.triggers = Pattern.compile(String.join("|", triggers));
    }

    /** Goes by the stream's name, which each of these programs sets itself. A source id may be shared or absent. */
    public static Optional<DeviceProfile> of(StreamSpec stream) {
        String name = Labels.plain(stream.name());
        return Arrays.stream(values())
                .filter(profile -> profile.names.matcher(name).matches())
                .findFirst();
    }

    /** As its maker writes it. */
    public String title() {
        return title;
    }

    /**
     * The stream with what the device leaves unsaid. Completing it again changes nothing.
     *
     * @param source the stream as published; asked for only if its description is needed
     */
    public StreamSpec complete(StreamSpec stream, Supplier<StreamInfo> source) {
        List<Channel> channels =
                switch (this) {
                    case BRAINAMP -> scaled(stream.channels(), source);
                    case RDA -> withoutAuxiliaries(stream.channels());
                    case XSENS -> XsensMetadata.channels(stream);
                    case G_NAUTILUS, ACTICHAMP, LIVEAMP, AMTI -> stream.channels();
                };
        return new StreamSpec(stream.name(), stream.type(), stream.rateHz(), channels);
    }

    /** What the operator should check about a completed stream, because no profile can know it. */
    public List<String> cautions(StreamSpec stream) {
        List<String> cautions = new ArrayList<>();
        if (stream.channels().stream().anyMatch(DeviceProfile::isRaw)) {
            cautions.add("its counts have no scaling factor. Turn off the raw stream in the BrainAmp program.");
        }
        if (this == AMTI && stream.channels().size() > ONE_PLATE_CHANNELS) {
            cautions.add("the AMTI program may write every plate into the first six channels. Step on each to check.");
        }
        return cautions;
    }

    boolean isTrigger(Channel channel) {
        String key = Labels.key(channel.label());
        return !key.isEmpty() && triggers.matcher(key).matches();
    }

    private static boolean isRaw(Channel channel) {
        return channel.unit().equalsIgnoreCase(RAW_COUNTS);
    }

    /** Float streams state a scaling factor too, but have had it applied. */
    private static List<Channel> scaled(List<Channel> channels, Supplier<StreamInfo> source) {
        if (channels.stream().noneMatch(DeviceProfile::isRaw)) {
            return channels;
        }
        // A trigger channel, which comes last, has no factor.
        List<String> factors = InfoXml.parse(source.get().toXml()).texts("desc/channels/channel/scalingfactor");
        List<Channel> scaled = new ArrayList<>(channels);
        for (int c = 0; c < Math.min(channels.size(), factors.size()); c++) {
            Channel channel = channels.get(c);
            double stepUv = NumberText.parse(factors.get(c));
            if (isRaw(channel) && stepUv >= FINEST_STEP_UV && stepUv <= COARSEST_STEP_UV) {
                scaled.set(c, new Channel(channel.label(), channel.type(), NumberText.format(stepUv) + " µV"));
            }
        }
        return scaled;
    }

    /** RDA calls every channel EEG. In a cap that is labelled by position, the other labels are other sensors. */
    private static List<Channel> withoutAuxiliaries(List<Channel> channels) {
        if (2 * channels.stream().filter(c -> Labels.isElectrode(c.label())).count() < channels.size()) {
            return channels;
        }
        return channels.stream()
                .map(c -> c.type().equalsIgnoreCase("EEG") && !Labels.isElectrode(c.label())
                        ? new Channel(c.label(), "AUX", c.unit())
                        : c)
                .toList();
    }
}
