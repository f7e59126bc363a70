package dev.brace.io.lsl;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;

import java.util.List;
import java.util.Map;

/**
 * What LSL says about a stream.
 *
 * @param sourceId the device's own name for itself; may be empty, or shared with its other streams
 * @param uid new each time the source starts; empty until published
 * @param desc the source's whole {@code desc} element as XML; when empty, one is written from the channels
 */
public record StreamInfo(StreamSpec spec, SampleFormat format, String sourceId, String uid, String host, String desc) {
    public static final int MAX_CHANNELS = 4096;
    public static final int MAX_XML_BYTES = 4 << 20;

    /** A stream to publish. */
    public static StreamInfo of(StreamSpec spec, SampleFormat format, String sourceId) {
        return new StreamInfo(spec, format, sourceId, "", "", "");
    }

    /** A marker stream to publish: one string channel at no fixed rate. */
    public static StreamInfo markers(String name, String sourceId) {
        StreamSpec spec = new StreamSpec(name, "Markers", 0, List.of(new Channel("Marker", "", "")));
        return of(spec, SampleFormat.STRING, sourceId);
    }

    /** Reads LSL's {@code info} document. A channel without a label is called by its position: Ch1, Ch2 and so on. */
    public static StreamInfo fromXml(String xml) {
        return InfoXml.parse(xml).stream();
    }

    /** LSL's {@code info} document, as an XDF stream header holds it. */
    public String toXml() {
        return InfoXml.write(this, Map.of(), true);
    }

    public String name() {
        return spec.name();
    }

    public int channelCount() {
        return spec.channels().size();
    }

    /** Whether the samples are texts. */
    public boolean isMarkers() {
        return format == SampleFormat.STRING;
    }

    /** Whether the other could be this stream after a restart: name, type, source id and host all agree. */
    public boolean sameSource(StreamInfo other) {
        return name().equals(other.name())
                && spec.type().equals(other.spec.type())
                && isMarkers() == other.isMarkers()
                && sourceId.equals(other.sourceId)
                && host.equals(other.host);
    }

    /** One line for a person, safe to print on a terminal. */
    public String summary() {
        String rate = spec.rateHz() > 0 ? InfoXml.decimal(spec.rateHz()) + " Hz" : "irregular";
        String channels = channelCount() + (channelCount() == 1 ? " channel" : " channels");
        String type = spec.type().isEmpty() ? "" : spec.type() + ", ";
        String where = host.isEmpty() ? "" : ", on " + host;
        return (name() + " (" + type + channels + ", " + rate + where + ")").replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }
}
