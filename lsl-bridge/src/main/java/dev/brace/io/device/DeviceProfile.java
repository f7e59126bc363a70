package dev.brace.io.device;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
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

/**
 * Describes a family of devices, recognised by what its LSL program publishes. A profile only adds missing metadata;
 * stated metadata are kept.
 */
public enum DeviceProfile {
    G_NAUTILUS("g.Nautilus", "n[a-z]-\\d{4}\\.\\d\\d\\.\\d\\d.*|g\\.?nautilus.*", "digitalios"),
    ACTICHAMP("actiCHamp", "actichamp.*", "markers"),
    LIVEAMP("LiveAmp", "liveamp.*", "devicetrigger", "stetriggerin"),
    BRAINAMP("BrainAmp", "brainampseries.*", "triggerstream"),
    /** RDA's MkIdx channel counts markers and holds no trigger code. */
    RDA("BrainVision RDA", "brainvisionrda.*"),
    XSENS(
            "Xsens",
            "((trackerkinematics|linearsegmentkinematics|quaternion|euler|position|jointangles)datagram|angularkinematics|centerofmass)\\d"),
    AMTI("AMTI", "amtiforceplate.*", "trig");

    private static final String RAW_COUNTS = "INT_16";
    private static final double MIN_RESOLUTION_UV = 1e-6;
    private static final double MAX_RESOLUTION_UV = 1e6;
    private static final int ONE_PLATE_CHANNELS = 7;

    private final String title;
    private final Pattern streamNames;
    private final Pattern triggerLabels;

    DeviceProfile(String title, String streamNames, String... triggerLabels) {
        this.title = title;
        this.streamNames = Pattern.compile(streamNames);
        this.triggerLabels = Pattern.compile(String.join("|", triggerLabels));
    }

    /**
     * Finds the profile by the stream's name, which each of these programs sets itself. The source id is not used,
     * because it may be shared or absent.
     */
    public static Optional<DeviceProfile> of(StreamSpec stream) {
        String name = Labels.normalise(stream.name());
        return Arrays.stream(values())
                .filter(profile -> profile.streamNames.matcher(name).matches())
                .findFirst();
    }

    /** Returns the device's name as its maker writes it. */
    public String title() {
        return title;
    }

    /**
     * Returns the stream with the metadata that the device omits. Completing it again changes nothing.
     *
     * @param source the stream as published; requested only if its description is needed
     */
    public StreamSpec complete(StreamSpec stream, Supplier<StreamInfo> source) {
        List<Channel> channels =
                switch (this) {
                    case BRAINAMP -> withScalingFactors(stream.channels(), source);
                    case RDA -> retypeAuxiliaries(stream.channels());
                    case XSENS -> XsensMetadata.channels(stream);
                    case G_NAUTILUS, ACTICHAMP, LIVEAMP, AMTI -> stream.channels();
                };
        return new StreamSpec(stream.name(), stream.type(), stream.rateHz(), channels);
    }

    /** Returns what the operator should check about a completed stream, because no profile can know it. */
    public List<String> warnings(StreamSpec stream) {
        List<String> warnings = new ArrayList<>();
        if (stream.channels().stream().anyMatch(DeviceProfile::isRaw)) {
            warnings.add("its counts have no scaling factor. Turn off the raw stream in the BrainAmp program.");
        }
        if (this == AMTI && stream.channels().size() > ONE_PLATE_CHANNELS) {
            warnings.add("the AMTI program may write every plate into the first six channels. Step on each to check.");
        }
        if (this == AMTI
                && Arrays.stream(stream.channelsOf(Sensor.FORCE))
                        .anyMatch(c -> stream.channels().get(c).unit().isEmpty())) {
            warnings.add(
                    "it states no units, so N and Nm are assumed. If its calibration is in pounds, give --sensor \"AMTI*/F*=force:lb\" --sensor \"AMTI*/M*=force:in-lb\".");
        }
        return warnings;
    }

    /** Returns where the operator can make a stream's chunks smaller. */
    public static String chunkSetting(StreamSpec stream) {
        return of(stream).equals(Optional.of(BRAINAMP))
                ? "Chunk Size in the BrainAmp program"
                : "the chunk or block size in the device's program";
    }

    boolean isTrigger(Channel channel) {
        String key = Labels.channelKey(channel.label());
        return !key.isEmpty() && triggerLabels.matcher(key).matches();
    }

    private static boolean isRaw(Channel channel) {
        return channel.unit().equalsIgnoreCase(RAW_COUNTS);
    }

    /** Only raw counts are scaled. Float streams state a scaling factor too, but it has already been applied. */
    private static List<Channel> withScalingFactors(List<Channel> channels, Supplier<StreamInfo> source) {
        if (channels.stream().noneMatch(DeviceProfile::isRaw)) {
            return channels;
        }
        // A trigger channel, which comes last, has no factor.
        List<String> factors = InfoXml.parse(source.get().toXml()).texts("desc/channels/channel/scalingfactor");
        List<Channel> scaled = new ArrayList<>(channels);
        for (int c = 0; c < Math.min(channels.size(), factors.size()); c++) {
            Channel channel = channels.get(c);
            double resolutionUv = NumberText.parse(factors.get(c));
            if (isRaw(channel) && resolutionUv >= MIN_RESOLUTION_UV && resolutionUv <= MAX_RESOLUTION_UV) {
                scaled.set(c, new Channel(channel.label(), channel.type(), NumberText.format(resolutionUv) + " µV"));
            }
        }
        return scaled;
    }

    /**
     * RDA gives every channel the type EEG. If the cap is labelled by position, channels with other labels are
     * auxiliary sensors.
     */
    private static List<Channel> retypeAuxiliaries(List<Channel> channels) {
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
