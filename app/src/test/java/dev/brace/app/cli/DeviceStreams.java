package dev.brace.app.cli;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes simulated streams in the formats that the devices' own LSL programs publish. */
public final class DeviceStreams {
    static final List<String> ELECTRODES = List.of("Fz", "Cz", "Pz", "T7");

    private DeviceStreams() {}

    /** Describes an amplifier's stream. Each extra channel is written as {@code label/type/unit}. */
    static StreamInfo amplifier(String name, String unit, String... extraChannels) {
        return stream(
                name,
                "EEG",
                500,
                Stream.concat(ELECTRODES.stream().map(label -> label + "/EEG/" + unit), Stream.of(extraChannels)));
    }

    static StreamInfo nautilus() {
        return amplifier(
                "NB-2019.03.12",
                "uV",
                "ACC X/Accelerometer/g",
                "Counter/Counter/samples",
                "Link Quality/LinkQuality/unknown",
                "Battery Level/BatteryLevel/unknown",
                "Digital IOs/DigitalIOs/unknown");
    }

    static StreamInfo actiChamp() {
        return amplifier("actiCHamp-17010768", "microvolts", "AUX_1/AUX/microvolts", "Markers/Markers/");
    }

    static StreamInfo liveAmp() {
        return amplifier(
                "LiveAmpSN-054203-0077",
                "microvolts",
                "ACC_X/ACC/milliGs",
                "STESync/SyncPulse/",
                "STETriggerIn/Trigger/");
    }

    /** Describes a BrainAmp stream, which states a scaling factor in both raw and microvolt mode. */
    public static StreamInfo brainAmp(boolean raw) {
        String unit = raw ? "INT_16" : "microvolts";
        String desc = ELECTRODES.stream()
                .map(label -> "<channel><label>" + label + "</label><type>EEG</type><unit>" + unit
                        + "</unit><scalingfactor>0.100000</scalingfactor></channel>")
                .collect(
                        Collectors.joining(
                                "",
                                "<desc><channels>",
                                "<channel><label>triggerStream</label><type>AUX</type><unit>code</unit></channel></channels></desc>"));
        StreamSpec spec =
                amplifier("BrainAmpSeries", unit, "triggerStream/AUX/code").spec();
        return new StreamInfo(
                spec, raw ? SampleFormat.INT16 : SampleFormat.FLOAT32, "BrainAmpSeries_SR-500", "", "", desc);
    }

    static StreamInfo rda() {
        return amplifier(
                "BrainVision RDA", "microvolts", "x_dir/EEG/microvolts", "GSR/EEG/microvolts", "MkIdx/Marker/");
    }

    static StreamInfo xsens(String name, int channels) {
        StreamSpec spec = new StreamSpec(
                name,
                "MoCap",
                0,
                IntStream.rangeClosed(1, channels)
                        .mapToObj(c -> new Channel("Ch" + c, "", ""))
                        .toList());
        return new StreamInfo(spec, SampleFormat.FLOAT32, "tkd1", "", "", "<desc/>");
    }

    static StreamInfo amti() {
        return stream(
                "AMTI Force Plate",
                "Force",
                200,
                Stream.of(
                        "Fx1/ForceX/",
                        "Fy1/ForceY/",
                        "Fz1/ForceZ/",
                        "Mx1/MomentumX/",
                        "My1/MomentumY/",
                        "Mz1/MomentumZ/",
                        "Trig//"));
    }

    private static StreamInfo stream(String name, String type, double rateHz, Stream<String> channels) {
        List<Channel> described = channels.map(text -> text.split("/", -1))
                .map(p -> new Channel(p[0], p[1], p[2]))
                .toList();
        return StreamInfo.of(new StreamSpec(name, type, rateHz, described), SampleFormat.FLOAT32, name);
    }
}
