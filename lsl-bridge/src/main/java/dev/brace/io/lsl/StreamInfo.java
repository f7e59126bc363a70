package dev.brace.io.lsl;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.NumberText;
import java.util.List;
import java.util.Map;

/**
 * Holds LSL's metadata about a stream.
 *
 * @param sourceId the device's own identifier; may be empty, or shared with its other streams
 * @param uid an identifier that is new each time the source starts; empty until published
 * @param desc the source's whole {@code desc} element as XML; when empty, one is written from the channels
 */
public record StreamInfo(StreamSpec spec, SampleFormat format, String sourceId, String uid, String host, String desc) {
    public static final int MAX_CHANNELS = 4096;
    public static final int MAX_XML_BYTES = 4 << 20;

    /** Describes a stream to publish. */
    public static StreamInfo of(StreamSpec spec, SampleFormat format, String sourceId) {
        return new StreamInfo(spec, format, sourceId, "", "", "");
    }

    /** Describes a marker stream to publish: one string channel at an irregular rate. */
    public static StreamInfo markers(String name, String sourceId) {
        StreamSpec spec = new StreamSpec(name, "Markers", 0, List.of(new Channel("Marker", "", "")));
        return of(spec, SampleFormat.STRING, sourceId);
    }

    /** Reads LSL's {@code info} document. A channel without a label is called by its position: Ch1, Ch2 and so on. */
    public static StreamInfo fromXml(String xml) {
        return InfoXml.parse(xml).stream();
    }

    /** Returns LSL's {@code info} document, as an XDF stream header holds it. */
    public String toXml() {
        return InfoXml.write(this, Map.of(), true);
    }

    public String name() {
        return spec.name();
    }

    public int channelCount() {
        return spec.channels().size();
    }

    /** Returns whether the samples are strings. */
    public boolean isMarkers() {
        return format == SampleFormat.STRING;
    }

    /** Returns whether the other stream could be this one after a restart: name, type, source id and host all agree. */
    public boolean sameSource(StreamInfo other) {
        return name().equals(other.name())
                && spec.type().equals(other.spec.type())
                && isMarkers() == other.isMarkers()
                && sourceId.equals(other.sourceId)
                && host.equals(other.host);
    }

    /** Returns a one-line description that is safe to print on a terminal. */
    public String summary() {
        String rate = spec.rateHz() > 0 ? NumberText.format(spec.rateHz()) + " Hz" : "irregular";
        String channels = channelCount() + (channelCount() == 1 ? " channel" : " channels");
        String type = spec.type().isEmpty() ? "" : spec.type() + ", ";
        String where = host.isEmpty() ? "" : ", on " + host;
        return (name() + " (" + type + channels + ", " + rate + where + ")").replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }
}
