package dev.brace.app.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The JSON form of a frame. Only alerts have {@code kind} and {@code time_s}; only heartbeats have {@code state}. */
public final class JsonFrames {
    public static final int MAX_LENGTH = 4096;

    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    /** Even with every character escaped, a line then stays under {@link #MAX_LENGTH}. */
    private static final int MAX_DETAIL = 600;

    static final String MAC_FIELD = ",\"mac\":\"";

    private JsonFrames() {}

    /**
     * Returns the line for one subscriber, with its line ending. The MAC is the last field, and covers the bytes before
     * it.
     *
     * @param sensitivity each sensor's share from 0 to 1; the line has no such field if this is empty
     */
    public static byte[] line(Frame frame, Map<Sensor, Double> sensitivity, NonceEcho echo, Optional<SharedKey> key) {
        StringBuilder line = new StringBuilder(encode(frame, sensitivity));
        line.setLength(line.length() - 1);
        if (key.isPresent() || !echo.equals(NonceEcho.NONE)) {
            line.append(",\"nonce\":\"").append(HexFormat.of().toHexDigits(echo.nonce()));
            line.append("\",\"held_us\":").append(echo.heldUs());
        }
        if (key.isPresent()) {
            byte[] mac = key.get().sign(ascii(line), line.length());
            line.append(MAC_FIELD).append(HexFormat.of().formatHex(mac)).append('"');
        }
        return ascii(line.append("}\n"));
    }

    /** Returns one line of ASCII, without its line ending. */
    public static String encode(Frame frame) {
        return encode(frame, Map.of());
    }

    private static String encode(Frame frame, Map<Sensor, Double> sensitivity) {
        StringWriter line = new StringWriter(256);
        try (JsonGenerator json = JSON.createGenerator(line)) {
            Status status = frame.status();
            json.writeStartObject();
            if (frame.isAlert()) {
                json.writeStringField("kind", frame.alert().kind().id());
                json.writeNumberField("time_s", frame.alert().timeS());
                json.writeNumberField("confidence", frame.alert().confidence());
                json.writeNumberField("age_us", frame.alert().ageUs());
                json.writeBooleanField("degraded", status.state() == State.DEGRADED);
                writeStory(json, frame.alert());
            } else {
                json.writeStringField("state", status.state().id());
                json.writeStringField("reason", status.reason().id());
                String detail = status.detail();
                json.writeStringField("detail", detail.substring(0, Math.min(detail.length(), MAX_DETAIL)));
                if (frame.isUnconfirmed()) {
                    json.writeNumberField("unconfirmed", frame.alert().perturbationId());
                }
                writeKinds(json, status);
            }
            json.writeArrayFieldStart("sensors");
            for (String sensor : Status.sensorIds(status.sensors())) {
                json.writeString(sensor);
            }
            json.writeEndArray();
            if (!sensitivity.isEmpty()) {
                json.writeObjectFieldStart("sensitivity");
                for (Map.Entry<Sensor, Double> share : sensitivity.entrySet()) {
                    json.writeNumberField(share.getKey().id(), Math.rint(100 * share.getValue()) / 100);
                }
                json.writeEndObject();
            }
            json.writeNumberField("alert_id", frame.alertId());
            // The run id is sent as text, because many JSON readers round a 64-bit number.
            json.writeStringField("run_id", HexFormat.of().toHexDigits(frame.runId()));
            json.writeNumberField("sequence", frame.sequence());
            json.writeNumberField("sent_us", frame.sentUs());
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    private static void writeStory(JsonGenerator json, Frame.Alert alert) throws IOException {
        if (alert.perturbationId() != 0) {
            json.writeNumberField("perturbation_id", alert.perturbationId());
        }
        for (Map.Entry<String, @Nullable Object> field :
                alert.body().jsonFields().entrySet()) {
            json.writeObjectField(field.getKey(), field.getValue());
        }
    }

    private static void writeKinds(JsonGenerator json, Status status) throws IOException {
        if (status.kinds() != 0) {
            json.writeArrayFieldStart("kinds");
            for (AlertKind kind : AlertKind.values()) {
                if (status.canRaise(kind)) {
                    json.writeString(kind.id());
                }
            }
            json.writeEndArray();
        }
    }

    private static byte[] ascii(StringBuilder text) {
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }
}
